import type { Module } from "../core/module.js";
import type { Value } from "../core/value.js";

/** The protocol's rule for a source: a word that is offered stays until it is taken. */
export function proveStream(
  module: Module,
  name: string,
  { valid, ready, data }: Record<"valid" | "ready" | "data", Value>,
): void {
  const waited = module.delay(`${name}_waited`, valid.and(ready.not()), { reset: false });
  const offered = module.delay(`${name}_offered`, data);
  module.when(waited, () =>
    module.assert(`${name}_holds`, valid.and(data.eq(offered)), "An offered word stays until it is taken"),
  );
}
