import { type Counter, type Module, mux, type Signal, select, type Value } from "../../hdl/index.js";
import type { Flow } from "../flow.js";
import { anyIndex } from "../proof.js";

type Counters = Module & {
  readonly words: Flow;
  readonly pattern: Value;
  readonly counts: Flow;
  readonly latency: number;
};

/** Counts any one column again, in the plainest way. Gives the row that the next word is taken for. */
export function proveCounts(module: Counters, row: Counter, counts: readonly Value[]): Signal {
  const { valid, data } = module.words;
  const column = anyIndex(module, "any_column", counts.length);
  const soFar = module.reg("so_far", counts[0].width, { reset: 0 });
  const differs = valid.and(data.bit(column).ne(module.pattern.bit(row.value)));
  const restarts = module.delay("restarts", row.wraps, { reset: false });
  soFar.set(mux(restarts, 0, soFar).inc(differs));
  const agrees = select(column, counts).eq(module.delay("expected", soFar, { clocks: module.latency - 1, reset: 0 }));
  module.invariant("count_follows", agrees);
  const claim = "A column's code is the number of its rows that differ from the pattern";
  module.when(module.counts.valid, () => module.assert("code_is_mismatch_count", agrees, claim));
  return module.output("proof_row", row.value);
}
