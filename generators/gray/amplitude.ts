import { Module, type Signal } from "../../hdl/index.js";
import { adderTree } from "../adder-tree.js";
import {
  type AmplitudeOptions,
  converterWord,
  needsRoot,
  rootOf,
  SQUARE_CLOCKS,
  squareOf,
} from "./amplitude-arithmetic.js";

/**
 * The virtual row's value: the root of the sum of 1 - d^2 over a column's L levels d, each scaled to run from -1 to 1
 * (US 5,754,157 Example 4). It makes the column's mean square the same for any picture.
 */
export class CorrectionUnit extends Module {
  /** The gray levels of one column's L pixels, the top row in the low bits. A column is taken on every clock. */
  readonly levels: Signal;
  readonly correction: Signal;
  readonly latency: number;

  constructor(lines: number, bits: number, fractionBits: number) {
    super();
    this.levels = this.input("levels", lines * bits);
    const squares = this.levels.split(bits).map((level, row) => squareOf(this, level, row));
    const squared = adderTree(this, "squares", squares);
    const root = rootOf(this, squared, fractionBits);
    this.latency = SQUARE_CLOCKS + squared.latency + root.latency;
    this.correction = this.output("correction", root.value).describe(
      `The root for the levels of ${this.latency} clocks ago, rounded down. Full scale, d = 1, is ${(2 ** bits - 1) * 2 ** fractionBits}.`,
    );
  }
}

/** A column's D/A word: the signed sum of its L levels, and the correction on the pattern's spare row. */
export class AmplitudeCoder extends Module {
  /** The gray levels of one column's L pixels, the top row in the low bits. A column is taken on every clock. */
  readonly pixels: Signal;
  /** Bit r is the sign of row r, and the top bit that of the spare row; 1 is +Vr. Steady while a slot's columns pass. */
  readonly pattern: Signal;
  readonly code: Signal;
  readonly latency: number;

  constructor(options: AmplitudeOptions) {
    super();
    const { lines, bits, fractionBits } = options;
    this.pixels = this.input("levels", lines * bits);
    this.pattern = this.input("pattern", lines + 1);
    const terms = this.pixels.split(bits).map((level, row) => ({
      value: this.delay(`mismatch${row}`, level.xor(this.pattern.bit(row).repeat(bits))),
      most: 2 ** bits - 1,
    }));
    const sum = adderTree(this, "mismatches", terms);
    const unit = needsRoot(options)
      ? this.instance("corrector", new CorrectionUnit(lines, bits, fractionBits), { levels: this.pixels })
      : undefined;
    const word = converterWord(this, options, {
      mismatches: { value: sum.value, latency: 1 + sum.latency },
      root: unit && { value: unit.correction, latency: unit.latency },
      spareSign: this.pattern.msb,
    });
    this.latency = word.latency;
    this.code = this.output("code", word.value).describe(
      `The D/A word for the levels of ${word.latency} clocks ago, in offset binary: 0 is -Vc, and all ones is +Vc.`,
    );
  }
}
