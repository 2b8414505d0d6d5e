import { bitsFor, cat, counter, Module, mux, pack, type Signal, select, type Value } from "../../hdl/index.js";
import { upTo } from "../../plan/numbers.js";
import { type Flow, inputFlow, outputFlow } from "../flow.js";
import { timer } from "../timer.js";
import { type AmplitudeOptions, largestSquare, needsRoot, SQUARE_CLOCKS, squareOf } from "./amplitude-arithmetic.js";
import { proveAccumulators } from "./level-accumulators.proof.js";

export interface AccumulatorOptions extends AmplitudeOptions {
  /** The levels in a word. */
  readonly columns: number;
  /** The fewest clocks from one word to the next. */
  readonly wordClocks: number;
}

/** More would save little, and the plan allows the pipeline no more clocks. */
const MOST_TURNS = 4;

/** The widths of a column's two sums. The mismatches are in the low bits. */
export function sumWidths(options: AmplitudeOptions): { mismatches: number; squares: number } {
  const { lines, bits } = options;
  return {
    mismatches: bitsFor(lines * (2 ** bits - 1)),
    squares: needsRoot(options) ? bitsFor(lines * largestSquare(bits)) : 0,
  };
}

/**
 * Adds up each column's levels, and their squares, as the rows of a block arrive (US 5,754,157 Figs. 9 and 11). Nothing
 * has to be transposed. If words come several clocks apart, their columns take turns at a few squarers and adders.
 */
export class LevelAccumulators extends Module {
  readonly words: Flow;
  /** Bit r is the sign of row r; 1 is +Vr. Steady while a slot's words pass. */
  readonly pattern: Signal;
  readonly sums: Flow;
  /** Clocks from a block's last word to its sums. */
  readonly latency: number;
  /** For proofs: the row that the next word is taken for. */
  row?: Signal;

  constructor(options: AccumulatorOptions) {
    super();
    const { lines, columns, bits } = options;
    const lanes = Math.ceil(columns / Math.min(options.wordClocks, MOST_TURNS));
    const turns = Math.ceil(columns / lanes);
    const widths = sumWidths(options);
    const termClocks = needsRoot(options) ? SQUARE_CLOCKS : 1;
    this.latency = turns + termClocks + 1;
    this.words = inputFlow(
      this,
      "word",
      columns * bits,
      "one row of a block's gray levels, the leftmost in the low bits",
    );
    this.pattern = this.input("pattern", lines);
    this.sums = outputFlow(
      this,
      "sum",
      columns * (widths.mismatches + widths.squares),
      `a block's sums, the leftmost column in the low bits: for each, ${widths.mismatches} bits of mismatch, then ${widths.squares} of squares`,
    );

    const { valid, data } = this.words;
    const row = counter(this, "row", lines, { step: valid });
    /** The levels that have not had their turn yet. The lanes work on the lowest. */
    const waiting = this.reg("waiting", data.width);
    waiting.set(turns === 1 ? data : mux(valid, data, waiting.shr(lanes * bits)));
    const sign = this.delay("row_sign", select(row.value, this.pattern.split()), { enable: valid });
    const inTopRow = this.delay("in_top_row", row.value.eq(0), { enable: valid });
    const working = timer(this, "working", valid, turns).busy;
    const adds = this.delay("adds", working, { clocks: termClocks, reset: false });
    const restarts = this.delay("restarts", inTopRow, { clocks: termClocks });

    /** A ring with a sum for each turn. After a word's last turn they are back in order. */
    const accumulate = (name: string, term: Value, width: number): Value[] => {
      const ring = this.reg(name, turns * width);
      const sum = mux(restarts, 0, ring.truncate(width)).inc(term);
      this.when(adds, () => ring.set(cat(sum, ring.shr(width))));
      return ring.split(width);
    };
    const byLane = upTo(lanes).map((lane) => {
      const level = waiting.split(bits)[lane];
      const mismatch = this.delay(`mismatch${lane}`, level.xor(sign.repeat(bits)), { clocks: termClocks });
      const mismatches = accumulate(`mismatches${lane}`, mismatch, widths.mismatches);
      if (!needsRoot(options)) return mismatches;
      const squares = accumulate(`squares${lane}`, squareOf(this, level, lane).value, widths.squares);
      return squares.map((sum, turn) => cat(sum, mismatches[turn]));
    });
    this.sums.valid.set(this.delay("block_summed", row.wraps, { clocks: this.latency, reset: false }));
    this.sums.data.set(pack(upTo(columns).map((column) => byLane[column % lanes][Math.floor(column / lanes)])));
    this.formal(() => {
      this.row = proveAccumulators(this, row.value);
    });
  }
}
