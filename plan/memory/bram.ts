import { widthFor } from "../numbers.js";
import { planWrites, readsPerSlot } from "./bandwidth.js";
import type { MemoryDemand, MemoryTiming } from "./kind.js";

export interface BramPlan extends MemoryTiming {
  readonly kind: "bram";
  /** Words of one half. */
  readonly words: number;
  /** Words are written on the input's own clock. */
  readonly dualClock: boolean;
  /** Each half is cut into banks of this depth, so that the multiplexer behind them can have registers. */
  readonly bankWords: number;
  readonly banks: number;
}

const ICE40_RAM_BITS = 4096;
const ICE40_RAM_DEPTHS = [2048, 1024, 512, 256];
const MOST_BANKS = 16;
export const BANKS_PER_MULTIPLEXER = 4;

export function planBram(demand: MemoryDemand): BramPlan {
  const { layout, panel, input, gray } = demand;
  const rams = (words: number): number =>
    Math.ceil(layout.depth / words) * Math.ceil((layout.wordBits * words) / ICE40_RAM_BITS) * panel.halves;
  const shallowest = 2 ** widthFor(Math.ceil(layout.depth / MOST_BANKS) - 1);
  const [bankWords = shallowest] = ICE40_RAM_DEPTHS.filter((words) => words >= shallowest).sort(
    (a, b) => rams(a) - rams(b),
  );
  const banks = Math.ceil(layout.depth / bankWords);
  const direct = input.pixelHz === 0 || (layout.buffers === 1 && !gray.needs.framePerCycle);
  // The scan has a port of its own, so it takes no time from writes.
  const queue = direct ? undefined : planWrites(demand, { takenClocks: 0, writeClocks: 1 });
  return {
    kind: "bram",
    words: layout.depth,
    dualClock: direct && input.pixelHz > 0,
    bankWords,
    banks,
    pinCount: 0,
    spramBlocks: 0,
    readClocks: 1,
    latency: 1 + Number(banks > 1) + Number(banks > BANKS_PER_MULTIPLEXER),
    stallClocks: 0,
    queueWords: queue?.queueWords ?? 0,
    maxPixelHz: queue?.maxPixelHz,
    port: { takenClocks: readsPerSlot(demand), writeClocks: 1 },
    facts: [["iCE40 block RAMs", `about ${rams(bankWords)}`]],
  };
}
