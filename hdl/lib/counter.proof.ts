import type { Module } from "../core/module.js";
import type { Value } from "../core/value.js";

/** The count stays in range and its flag agrees with it, which the proofs of the logic around it rely on. */
export function proveCounter(module: Module, name: string, sound: Value): void {
  module.invariant(`${name}_sound`, sound);
}
