import { bitsFor, cat, constant, Module, mux, pack, type Signal, select, type Value } from "../../hdl/index.js";
import type { Matrix } from "../../plan/code.js";
import { total, upTo } from "../../plan/numbers.js";
import type { Segment } from "../../plan/rows.js";

/**
 * A row as the parity of some of the vector's bits, if it is one. The rows of Hadamard, inversion, binary and Gray codes
 * all are, and so need no table.
 */
function asParity(row: readonly number[], vector: Value): Value | undefined {
  const taps = upTo(vector.width).filter((bit) => row[2 ** bit] !== row[0]);
  const flips = (index: number): number => total(taps.map((bit) => (index >> bit) & 1)) % 2;
  if (!row.every((entry, index) => (entry === row[0]) === (flips(index) === 0))) return undefined;
  return constant(false).xor(...taps.map((bit) => vector.bit(bit)), row[0] > 0);
}

export interface RowPatternOptions {
  /** The selection code: a row for each line, and perhaps a spare one after them. */
  readonly matrix: Matrix;
  readonly lines: number;
  readonly segments: readonly Segment[];
  /** The lines take the matrix's rows in turn. */
  readonly rotates: boolean;
}

/**
 * Makes the next slot's selection vector, with its rotation and polarity. The inputs are steady while a slot's data is
 * sent, and the outputs follow them within 3 clocks.
 */
export class RowPatternGenerator extends Module {
  /** The next slot's vector: a column of the code's matrix, counted from 0. */
  readonly vector: Signal;
  /** Line r takes row (r + rotation) mod L of the matrix. */
  readonly rotation: Signal;
  /** High: every sign of the vector is negated. */
  readonly inverted: Signal;
  /** The number of the next slot's segment, which says how many of its dummy lines cancel each other. */
  readonly segment: Signal;
  /** The signs of the group's rows in the next slot. Bit r is row r from the group's top, and 1 is +Vr. */
  readonly rowPattern: Signal;
  /**
   * The signs that column codes are computed against. They are those of row_pattern, but that dummy lines which cancel
   * have alternate signs, and that the sign of a spare row, if the code has one, is added as the top bit.
   */
  readonly columnPattern: Signal;

  constructor({ matrix, lines, segments, rotates }: RowPatternOptions) {
    super();
    const cancels = segments.some(({ cancelled }) => cancelled > 0);
    this.vector = this.input("vector_index", bitsFor(matrix[0].length - 1));
    this.rotation = this.input("rotation", rotates ? bitsFor(lines - 1) : 0);
    this.inverted = this.input("inverted");
    this.segment = this.input("segment", cancels ? bitsFor(segments.length - 1) : 0);

    const plain = this.lookUp(matrix);
    const rotated = this.rotation.split().reduce(
      (bits, moves, stage) => {
        const places = 2 ** stage % lines;
        return this.wire(`rotated${stage}`, mux(moves, cat(bits.truncate(places), bits.shr(places)), bits));
      },
      plain.slice(lines - 1, 0),
    );
    const pattern = this.delay("pattern", cat(plain.shr(lines), rotated).xor(this.inverted.repeat(plain.width)));
    this.rowPattern = this.output("row_pattern", pattern.slice(lines - 1, 0));

    // Cancelled lines are off pixels, so against alternate signs exactly half of them mismatch.
    const paired = segments.map(({ cancelled }) =>
      pack(
        pattern.split().map((sign, line) => (line >= lines - cancelled && line < lines ? constant(line % 2) : sign)),
      ),
    );
    this.columnPattern = this.output(
      "column_pattern",
      cancels ? this.delay("paired", select(this.segment, paired)) : pattern,
    );
  }

  private lookUp(matrix: Matrix): Value {
    const parities = matrix.map((row) => asParity(row, this.vector));
    if (parities.every((parity) => parity !== undefined)) return this.wire("plain", pack(parities));
    const init = matrix[0].map((_, vector) => total(matrix.map((row, line) => (row[vector] > 0 ? 2 ** line : 0))));
    return this.memory("code", { width: matrix.length, depth: init.length, init }).read("plain", this.vector);
  }
}
