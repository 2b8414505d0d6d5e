import type { Module, Signal, Value } from "../../hdl/index.js";

/** Ties `start` to the count, and gives the count to the parent's proof. */
export function proveSlotTimer(timer: Module & { readonly start: Value }, elapsed: Value, startClocks: number): Signal {
  timer.invariant("starts_on_time", timer.start.eq(elapsed.eq(startClocks - 1)));
  return timer.output("proof_elapsed", elapsed).describe("For proofs: the clocks since the slot began.");
}
