/** Ports that several modules of the column path have, each with its comment. */
import type { Module, Signal } from "../../hdl/index.js";
import type { Flow } from "../flow.js";

function flow(
  module: Module,
  side: "input" | "output",
  name: string,
  width: number,
  valid: string,
  data: string,
): Flow {
  return {
    valid: module[side](`${name}_valid`).describe(`High for one clock with ${valid}.`),
    data: module[side](`${name}_data`, width).describe(`While ${name}_valid is high: ${data}.`),
  };
}

export function inputRows(module: Module, width: number): Flow {
  const when = "each row of a block, from the group's top row down";
  return flow(module, "input", "word", width, when, "that row's columns, the leftmost in the low bits");
}

export function inputCodes(module: Module, width: number): Flow {
  return flow(module, "input", "code", width, "each beat, from left to right", CODES);
}

/** `data` says what the flow carries, and `valid` how often. */
export function describedInput(module: Module, name: string, width: number, valid: string, data: string): Flow {
  return flow(module, "input", name, width, valid, data);
}

export function describedOutput(module: Module, name: string, width: number, valid: string, data: string): Flow {
  return flow(module, "output", name, width, valid, data);
}

export const CODES = "the codes of the beat's columns, the leftmost in the low bits";

export function inputPattern(module: Module, width: number): Signal {
  const doc =
    "The slot's row pattern, a bit for each row, the top row in bit 0. It is steady while the slot's pixels pass.";
  return module.input("pattern", width).describe(doc);
}
