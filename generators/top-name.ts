import { InputError } from "../config/errors.js";
import { isReserved } from "../hdl/core/identifiers.js";
import type { Plan } from "../plan/plan.js";

export function nameIsTaken({ name }: Plan): InputError {
  return new InputError(`name "${name}" is taken, by Verilog or by one of the ports: choose another.`);
}

/** What can be told without building the design. A clash with an input's or a memory's port shows when it is built. */
export function checkTopName(plan: Plan): void {
  const ports = ["clk", "rst", ...plan.pins.map((pin) => pin.name)];
  if (isReserved(plan.name) || ports.includes(plan.name)) throw nameIsTaken(plan);
}
