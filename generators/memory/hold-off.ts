import { constant, type Module, mux, type Value } from "../../hdl/index.js";

/** An event, and the clocks from it to the first on which what it holds off may happen. */
export type Wait = readonly [event: Value, clocks: number];

/** High while any of the waits is running. The register has a one for each clock that is left, so it needs no adder. */
export function holdOff(module: Module, name: string, ...waits: Wait[]): Value {
  const width = Math.max(...waits.map(([, clocks]) => clocks)) - 1;
  if (width < 1) return constant(false);
  const left = module.reg(name, width, { reset: 0 });
  const ones = waits.map(([event, clocks]) => mux(event, (1n << BigInt(clocks - 1)) - 1n, 0));
  left.set(left.shr(1).or(...ones));
  return left.bit(0);
}
