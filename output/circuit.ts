import { InputError } from "../config/errors.js";
import { type Design, elaborate, Module } from "../hdl/index.js";

/** A user's circuit with its assertions: a module is elaborated with them, and a design is taken as it is. */
export function formalDesign(circuit: Module | Design): Design {
  if (circuit instanceof Module) return elaborate(circuit, { formal: true });
  if (circuit?.hierarchy === undefined) {
    throw new InputError("Expected a module, such as `new Uart()`, or a design from `elaborate`.");
  }
  return circuit;
}
