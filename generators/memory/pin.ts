import type { Module, Signal } from "../../hdl/index.js";

/**
 * A memory chip's pin, straight from a register. It is at `rest` in reset, and also from the moment that the FPGA has
 * loaded, since a board's clock may come late or never.
 */
export function chipPin(module: Module, name: string, rest: number, doc: string, width: number = 1): Signal {
  return module.outputReg(name, width, { reset: rest, init: rest }).describe(doc);
}
