import type { Module, Signal, Value } from "../../hdl/index.js";
import type { Plan } from "../../plan/plan.js";

/** A rule that the harness watches. A run fails if `broken` is ever high out of reset. */
export interface Rule {
  readonly broken: Value;
  /** Completes "At clock n, ...". */
  readonly message: string;
}

/** What stands on the board beside the controller, for one kind of memory. */
export interface Chips {
  /** Places models of the chips on the controller's memory pins. */
  place?(harness: Module, ports: { take(name: string): Signal }, plan: Plan): readonly Rule[];
  /** Verilog, by file name, for vendor primitives inside the controller. */
  primitives?(plan: Plan): Readonly<Record<string, string>>;
}
