import { type Module, pack, type Value } from "../../hdl/index.js";
import type { Plan } from "../../plan/plan.js";
import { GRAY_HARDWARE } from "../gray/index.js";
import { halfPrefixes } from "../halves.js";
import type { ScanReader } from "../memory/scan-reader.js";
import type { Sequencer } from "../scan/sequencer.js";
import type { SlotTimer } from "../scan/slot-timer.js";
import { ColumnPath } from "./column-path.js";
import { provePace } from "./half.proof.js";
import { MismatchTree } from "./mismatch-tree.js";

export interface HalfSources {
  readonly timer: SlotTimer;
  readonly sequencer: Sequencer;
  readonly pattern: Value;
  readonly reader: ScanReader;
  readonly levels: Value;
}

/** Places one half's way from stored words to beats of codes, and gives those and the clocks that it takes. */
export function placeColumns(
  top: Module,
  plan: Plan,
  half: number,
  sources: HalfSources,
): { codes: { valid: Value; data: Value }; latency: number } {
  const { panel, rows, gray, layout, schedule } = plan;
  const { timer, sequencer, reader } = sources;
  const prefix = halfPrefixes(panel)[half];
  const place: Module["instance"] = (name, child, connections) => top.instance(prefix + name, child, connections);

  const hardware = GRAY_HARDWARE[gray.method];
  const stage = hardware.stage?.({ plan, half, sequencer, slotEnds: timer.slotEnds, place });
  stage?.levels.valid.set(reader.words.valid);
  stage?.levels.data.set(sources.levels);

  // A module's own drivers apply the polarity, so it is sent the pixels as they are.
  const coded = panel.interface === "mls";
  const path =
    hardware.path?.(plan) ??
    new ColumnPath({
      architecture: plan.columnPath,
      lines: rows.lines,
      columns: layout.columnsPerWord,
      bits: gray.drivenBits,
      columnsPerBeat: schedule.columnsPerBeat,
      beatClocks: schedule.beatClocks,
      patternBits: coded ? sources.pattern.width : 0,
      coder: coded ? () => hardware.coder?.(plan) ?? new MismatchTree(rows.lines) : undefined,
    });
  const { codes } = place("columns", path, {
    words: stage?.words ?? { valid: reader.words.valid, data: sources.levels },
    pattern: coded ? sources.pattern : undefined,
  });
  // The virtual row turns a count of 0 or 1 into the low level, and one of 2 or 3 into the high one.
  const data = plan.config.drive.virtualRow ? pack(codes.data.split(2).map((count) => count.msb)) : codes.data;
  const clocksBetween = plan.memory.latency + reader.latency + (stage?.latency ?? 0);
  top.formal(() => provePace(top, prefix, reader.proof?.pace, path.pace, clocksBetween));
  return { codes: { valid: codes.valid, data }, latency: (stage?.latency ?? 0) + path.latency };
}
