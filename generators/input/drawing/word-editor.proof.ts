import type { Module, Value } from "../../../hdl/index.js";

type Insides = Record<"cleared" | "idle" | "fetching" | "address" | "atHalfEnd", Value>;

export function proveWordEditor(module: Module, frameWords: number, insides: Insides): void {
  const { cleared, idle, fetching, address, atHalfEnd } = insides;
  module.assert("clears_first", idle.or(fetching).implies(cleared), "Nothing is read or edited before it is cleared");
  module.assert(
    "clears_to_the_end",
    cleared.not().implies(atHalfEnd.eq(address.eq(frameWords - 1))),
    "The clearing of a half ends at its last word",
  );
}
