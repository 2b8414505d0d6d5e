import { Module, pack, type Signal } from "../../hdl/index.js";
import { Serializer } from "../column/serializer.js";
import { type Flow, inputFlow, outputFlow } from "../flow.js";
import { exportPace, type Pace } from "../proof.js";
import { type AmplitudeOptions, converterWord, largestSquare, needsRoot, rootOf } from "./amplitude-arithmetic.js";
import { type AccumulatorOptions, LevelAccumulators, sumWidths } from "./level-accumulators.js";

/** Makes a column's D/A word from its two sums: the square root of the correction, and the last addition. */
class SumCoder extends Module {
  /** One column's sum of mismatches in the low bits, and its sum of squares above. A column is taken on every clock. */
  readonly sums: Signal;
  /** The sign of the code's spare row; 1 is +Vr. Steady while a slot's columns pass. */
  readonly spareSign: Signal;
  readonly code: Signal;
  readonly latency: number;

  constructor(options: AmplitudeOptions) {
    super();
    const widths = sumWidths(options);
    this.sums = this.input("sums", widths.mismatches + widths.squares);
    this.spareSign = this.input("spare_sign");
    const squares = { value: this.sums.shr(widths.mismatches), most: options.lines * largestSquare(options.bits) };
    const word = converterWord(this, options, {
      mismatches: { value: this.sums.truncate(widths.mismatches), latency: 0 },
      root: needsRoot(options) ? rootOf(this, squares, options.fractionBits) : undefined,
      spareSign: this.spareSign,
    });
    this.latency = word.latency;
    this.code = this.output("code", word.value).describe(
      `The D/A word for the sums of ${word.latency} clocks ago, in offset binary: 0 is -Vc, and all ones is +Vc.`,
    );
  }
}

export interface AccumulatorPathOptions extends AccumulatorOptions {
  readonly columnsPerBeat: number;
  readonly beatClocks: number;
}

/**
 * The column path of amplitude modulation with no transposer. Words of levels come in, a row at a time, and D/A words
 * go out, leftmost first. Only the columns of one beat need a square root each.
 */
export class AccumulatorPath extends Module {
  readonly words: Flow;
  /** Bit r is the sign of row r, and the top bit that of the spare row; 1 is +Vr. Steady while a slot's words pass. */
  readonly pattern: Signal;
  readonly codes: Flow;
  /** Clocks from a block's last word to its first codes. */
  readonly latency: number;
  pace?: Pace;

  constructor(options: AccumulatorPathOptions) {
    super();
    const { lines, columns, bits, columnsPerBeat, beatClocks, dacBits } = options;
    this.words = inputFlow(
      this,
      "word",
      columns * bits,
      "one row of a block's gray levels, the leftmost in the low bits",
    );
    this.pattern = this.input("pattern", lines + 1);
    this.codes = outputFlow(
      this,
      "code",
      columnsPerBeat * dacBits,
      "a beat of D/A words, the leftmost in the low bits",
    );
    const accumulators = this.instance("accumulators", new LevelAccumulators(options), {
      words: this.words,
      pattern: this.pattern.truncate(lines),
    });
    const sumBits = accumulators.sums.data.width / columns;
    const shape = { lines, columns, bits: sumBits, columnsPerBeat, beatClocks };
    const serializer = this.instance("serializer", new Serializer(shape), { words: accumulators.sums });
    const coders = serializer.beats.data
      .split(sumBits)
      .map((sums, index) =>
        this.instance(`coder${index}`, new SumCoder(options), { sums, spareSign: this.pattern.msb }),
      );
    this.codes.valid.set(this.delay("coded", serializer.beats.valid, { clocks: coders[0].latency, reset: false }));
    this.codes.data.set(pack(coders.map(({ code }) => code)));
    this.latency = accumulators.latency + serializer.latency + coders[0].latency;
    this.formal(() => {
      const { row, latency } = accumulators;
      this.pace = row && serializer.pace && exportPace(this, row, serializer.pace.wait, latency);
    });
  }
}
