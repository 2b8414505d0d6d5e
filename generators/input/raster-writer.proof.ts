import type { Module } from "../../hdl/index.js";
import type { WritePort } from "../memory/port.js";

export function proveRasterWriter(module: Module, { write, depth }: { write: WritePort; depth: number }): void {
  module.invariant("writes_in_range", write.valid.implies(write.address.lt(depth)));
}
