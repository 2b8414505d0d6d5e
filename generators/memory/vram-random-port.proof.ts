import type { Module, Value } from "../../hdl/index.js";

export function proveWakeUp(module: Module, awake: Value, needsRefresh: Value): void {
  module.assert("wakes_first", awake.or(needsRefresh), "No write or read starts before the wake-up refreshes");
}
