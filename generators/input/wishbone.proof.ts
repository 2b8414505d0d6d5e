import type { Module, Value } from "../../hdl/index.js";

export function proveWishbonePort(
  module: Module,
  { acknowledge, asked }: Record<"acknowledge" | "asked", Value>,
): void {
  module.assert("answers_when_asked", acknowledge.implies(asked), "wb_ack_o is high only during a transfer");
}
