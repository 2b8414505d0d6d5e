import type { Module, Signal, Value } from "../../hdl/index.js";

/** Gives the parent the row count, with which it proves that a block's sums have left before the next are made. */
export function proveAccumulators(accumulators: Module, row: Value): Signal {
  return accumulators.output("proof_row", row).describe("For proofs: the row that the next word is taken for.");
}
