import type { Module, Value } from "../../../hdl/index.js";

export function proveWordEditor(module: Module, insides: Record<"cleared" | "idle" | "fetching", Value>): void {
  const { cleared, idle, fetching } = insides;
  module.assert("clears_first", idle.or(fetching).implies(cleared), "Nothing is read or edited before it is cleared");
}
