import type { Module, Signal, Value } from "../../hdl/index.js";

interface TimerPorts extends Module {
  readonly start: Value;
  readonly startIsNext: Value;
  readonly pause: Value;
}

/** Ties `start` to the count, and gives the count to the parent's proof. */
export function proveSlotTimer(timer: TimerPorts, elapsed: Value, startClocks: number): Signal {
  if (timer.pause.width > 0)
    timer.assume(
      "pauses_before_start",
      timer.pause.implies(timer.startIsNext),
      "A slot is lengthened only before its reads begin",
    );
  timer.invariant("starts_on_time", timer.start.eq(elapsed.eq(startClocks - 1)));
  return timer.output("proof_elapsed", elapsed).describe("For proofs: the clocks since the slot began.");
}
