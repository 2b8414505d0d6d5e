import type { Module, Signal } from "../hdl/index.js";

/** Data that cannot be held up: it is there for the one clock in which `valid` is high. */
export interface Flow {
  readonly valid: Signal;
  readonly data: Signal;
}

function described({ valid, data }: Flow, name: string, what?: string): Flow {
  if (!what) return { valid, data };
  return {
    valid: valid.describe(`High for each clock in which ${name}_data is valid. The data cannot be held up.`),
    data: data.describe(`While ${name}_valid is high: ${what}.`),
  };
}

/** `what` is a noun phrase for the data, and makes both ports' comments. */
export function inputFlow(module: Module, name: string, width: number, what?: string): Flow {
  return described({ valid: module.input(`${name}_valid`), data: module.input(`${name}_data`, width) }, name, what);
}

export function outputFlow(module: Module, name: string, width: number, what?: string): Flow {
  return described({ valid: module.output(`${name}_valid`), data: module.output(`${name}_data`, width) }, name, what);
}
