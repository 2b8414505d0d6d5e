import type { Module, Value } from "../../hdl/index.js";

export function proveStandby(module: Module, { displayOn, filled }: { displayOn: Value; filled: Value }): void {
  module.assert("dark_until_filled", displayOn.implies(filled), "The display is off until every line has been sent");
}
