import { type Module, mux, type Value } from "../../hdl/index.js";
import type { ScanPort } from "./port.js";
import type { ReaderProof } from "./scan-reader.proof.js";

interface SlotTime {
  /** Clocks since the slot began, and the one on which the reader takes its first step. */
  readonly elapsed: Value;
  readonly startClocks: number;
  readonly slotEnds: Value;
  /** The most that the plan lets the memory keep the reader waiting in a slot. */
  readonly stallClocks: number;
}

/** The reader is done when the slot ends. Where a memory may stall it again and again, that is taken for granted. */
export function proveReadsOnTime(
  top: Module,
  { busy, progress, rest }: ReaderProof,
  scan: ScanPort,
  time: SlotTime,
): void {
  const { elapsed, startClocks, slotEnds, stallClocks } = time;
  const { holds, handOverClocks } = scan;
  if (stallClocks === 0) {
    top.invariant("reads_on_time", busy.implies(elapsed.le(progress.add(startClocks))));
  } else if (holds && handOverClocks) {
    const stillToWait = mux(holds.and(handOverClocks.gt(rest)), handOverClocks.sub(rest), 0);
    top.invariant("reads_on_time", busy.implies(elapsed.add(stillToWait).le(progress.add(startClocks + stallClocks))));
  } else {
    top.assume(
      "memory_on_time",
      slotEnds.implies(busy.not()),
      "The memory stalls the scan no longer than the plan allows",
    );
  }
}
