import type { Module, Operand, Signal, Value } from "../../hdl/index.js";
import type { PanelPin } from "../../plan/pins.js";

/**
 * A panel pin, straight from a register. It takes `value` when `enable` is high. It is inactive in reset, and also from
 * the moment that the FPGA has loaded, since a board's clock may come late or never.
 */
export function pinRegister(
  module: Module,
  { name, width, activeLow, description }: PanelPin,
  value: Value,
  enable: Operand = true,
): Signal {
  const inactive = activeLow ? (1n << BigInt(width)) - 1n : 0;
  const pin = module.outputReg(name, width, { reset: inactive, init: inactive });
  pin.doc = `${description}.${activeLow ? " This pin is inverted." : ""}`;
  module.when(enable, () => pin.set(activeLow ? value.not() : value));
  return pin;
}
