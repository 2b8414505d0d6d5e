import type { Module, Value } from "../hdl/index.js";

/** A timer that is not busy has counted nothing, so its next run has the full length. */
export function proveTimer(module: Module, name: string, busy: Value, elapsed: Value): void {
  module.invariant(`${name}_rests_at_zero`, busy.or(elapsed.eq(0)));
}
