import { bitsFor, cat, Module, pack, type Signal, select } from "../../hdl/index.js";
import { DITHER } from "../../plan/gray.js";

export interface ToneOptions {
  /** The width of an input value. */
  readonly inputBits: number;
  /** The width of a gray level. */
  readonly bits: number;
  /** The table is in sixteenths of a level, and ordered dither rounds it. */
  readonly dither: boolean;
}

/** Turns a pixel's input values into gray levels: a table for depth and gamma, then ordered dither. */
export class ToneMapper extends Module {
  /** A pixel's input values, red in the low bits. A new pixel may come on every clock. */
  readonly values: Signal;
  /** The low two bits of the pixel's x on the panel, in the same clock as its values. */
  readonly x: Signal;
  /** The low two bits of the pixel's y on the panel, in the same clock as its values. */
  readonly y: Signal;
  readonly levels: Signal;
  readonly latency: number;

  /** `tone` has an entry for each input value. */
  constructor({ inputBits, bits, dither }: ToneOptions, tone: readonly number[], channels: number) {
    super();
    this.latency = dither ? 2 : 1;
    this.values = this.input("values", channels * inputBits);
    this.x = this.input("x", dither ? 2 : 0);
    this.y = this.input("y", dither ? 2 : 0);
    const table = this.memory("tone", { width: bitsFor(tone[tone.length - 1]), depth: tone.length, init: tone });
    table.describe(`The gray level of each input value${dither ? ", in sixteenths of a level" : ""}.`);
    const tones = this.values.split(inputBits).map((value, channel) => table.read(`tone${channel}`, value));
    /** The sixteenths of a level that the dither adds at this place, before the fraction is dropped. */
    const threshold = this.delay("threshold", select(cat(this.y, this.x), DITHER.flat()));
    const levels = dither
      ? this.delay("dithered", pack(tones.map((fine) => fine.inc(threshold).shr(4).resize(bits))))
      : pack(tones);
    this.levels = this.output("levels", levels).describe(
      `The pixel's ${bits}-bit gray levels, red in the low bits, ${dither ? "two clocks" : "one clock"} after its values.`,
    );
  }
}
