import { bitsFor, counter, Module, mux, pack, type Signal, select, type Value } from "../../hdl/index.js";
import type { Flow } from "../flow.js";
import { proveCounts } from "./mismatch-counters.proof.js";
import { describedOutput, inputPattern, inputRows } from "./ports.js";

/** `count` + `carry`, as gates: at these widths a carry chain is the slower. */
function increment(count: Value, carry: Value): Value {
  return pack(count.split().map((bit, index, bits) => bit.xor(carry.and(...bits.slice(0, index)))));
}

/**
 * Counts, for each column of a block, the rows whose pixel differs from the row pattern. It adds them up as the rows
 * arrive, so nothing has to be transposed.
 */
export class MismatchCounters extends Module {
  readonly words: Flow;
  readonly pattern: Signal;
  /** A count for each column, once in a block. */
  readonly counts: Flow;
  readonly latency: number = 3;
  /** For proofs: the row that the next word is taken for. */
  row?: Signal;

  constructor(lines: number, columns: number) {
    super();
    this.words = inputRows(this, columns);
    this.pattern = inputPattern(this, lines);
    const carried = "each column's number of rows that differ from the pattern, the leftmost in the low bits";
    this.counts = describedOutput(this, "count", columns * bitsFor(lines), "each block, after its last row", carried);

    const { valid, data } = this.words;
    const row = counter(this, "row", lines, { step: valid });
    const sign = this.delay("row_sign", select(row.value, this.pattern.split()));
    const [pixels, present] = [this.delay("pixels", data), this.delay("present", valid, { reset: false })];
    const mismatches = this.delay("mismatches", mux(present, pixels.xor(sign.repeat(columns)), 0), { reset: 0 });
    const blockCounted = this.delay("block_counted", row.wraps, { clocks: this.latency, reset: false });
    const counts = mismatches.split().map((mismatch, column) => {
      const count = this.reg(`count${column}`, bitsFor(lines), { reset: 0 });
      count.set(mux(blockCounted, mismatch, increment(count, mismatch)));
      return count;
    });
    this.counts.valid.set(blockCounted);
    this.counts.data.set(pack(counts));

    this.formal(() => {
      this.row = proveCounts(this, row, counts);
    });
  }
}
