import type { Module, Value } from "../../hdl/index.js";

export function proveCropper(module: Module, insides: Record<"lineStartOwed" | "frameStartOwed", Value>): void {
  module.invariant("frame_start_owes_line_start", insides.frameStartOwed.implies(insides.lineStartOwed));
}
