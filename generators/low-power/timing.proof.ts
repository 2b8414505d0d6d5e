import type { Module, Value } from "../../hdl/index.js";

export function proveTiming(module: Module, { frame, field }: { frame: Value; field: Value }): void {
  module.assert("marks_agree", frame.implies(field), "A cycle starts only with a scan");
}
