/** How fast a host can draw. A pixel is a read of its word and a write, in the clocks that the scan leaves. */
import type { Layout } from "../layout.js";
import type { MemoryPlan } from "../memory/index.js";
import type { PanelPlan } from "../panel.js";
import type { Schedule } from "../schedule.js";

/** The memory, and the scan that a host must share it with. */
export interface HostPath {
  readonly panel: PanelPlan;
  readonly layout: Layout;
  readonly memory: MemoryPlan;
  readonly schedule: Schedule;
}

type Parts = HostPath;

/** The share of all clocks in which the memory serves a host. */
export function freeShare({ memory, schedule }: Parts): number {
  return 1 - memory.port.takenClocks / schedule.slotClocks;
}

/** The longest that the scan keeps a host waiting: one slot's work may come late, and the next one's early. */
export function longestWaitClocks({ memory: { port } }: Parts): number {
  return 2 * port.takenClocks + (port.rareClocks ?? 0) + port.writeClocks;
}

/** The free clocks that it takes to change one pixel. */
export function editClocks({ memory }: Parts): number {
  const { writeClocks, fetchClocks = writeClocks + memory.latency } = memory.port;
  return fetchClocks + writeClocks + 1;
}

/** The most clocks that it takes to write every word once, at `extraClocks` more than the memory needs for each. */
export function fillClocks(parts: Parts, extraClocks: number = 0): number {
  const { layout, panel, memory } = parts;
  const busy = layout.frameWords * panel.halves * (memory.port.writeClocks + extraClocks);
  return Math.ceil(busy / freeShare(parts)) + longestWaitClocks(parts) + (memory.port.startUpClocks ?? 0);
}
