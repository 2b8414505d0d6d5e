import { bitsFor, cat, Module, pack, type Signal } from "../../hdl/index.js";

export interface ToneOptions {
  /** The width of an input value. */
  readonly inputBits: number;
  /** The width of a gray level. */
  readonly bits: number;
  /** The side of the dither's square, a power of two. The table is in 1 / side² of a level. 1: no dither. */
  readonly ditherSide: number;
}

/** Turns a pixel's input values into gray levels: a table for depth and gamma, then ordered dither. */
export class ToneMapper extends Module {
  /** A pixel's input values, red in the low bits. A new pixel may come on every clock. */
  readonly values: Signal;
  /** The low bits of the pixel's x on the panel, in the same clock as its values. */
  readonly x: Signal;
  /** The low bits of the pixel's y on the panel, in the same clock as its values. */
  readonly y: Signal;
  readonly levels: Signal;
  readonly latency: number;

  /** `tone` has an entry for each input value. */
  constructor({ inputBits, bits, ditherSide }: ToneOptions, tone: readonly number[], channels: number) {
    super();
    const placeBits = Math.log2(ditherSide);
    const dither = placeBits > 0;
    this.latency = dither ? 2 : 1;
    this.values = this.input("values", channels * inputBits);
    this.x = this.input("x", placeBits);
    this.y = this.input("y", placeBits);
    const table = this.memory("tone", { width: bitsFor(tone[tone.length - 1]), depth: tone.length, init: tone });
    table.describe(`The gray level of each input value${dither ? `, times ${ditherSide ** 2}` : ""}.`);
    const tones = this.values.split(inputBits).map((value, channel) => table.read(`tone${channel}`, value));
    const bayer = this.y.split().flatMap((y, bit) => [this.x.bit(bit).xor(y), y]);
    /** The share of a level that the dither adds here, before the fraction is dropped: Bayer's matrix, from x and y. */
    const threshold = this.delay("threshold", cat(...bayer));
    const levels = dither
      ? this.delay(
          "dithered",
          pack(
            tones.map((fine) =>
              fine
                .inc(threshold)
                .shr(2 * placeBits)
                .resize(bits),
            ),
          ),
        )
      : pack(tones);
    this.levels = this.output("levels", levels).describe(
      `The pixel's ${bits}-bit gray levels, red in the low bits, ${dither ? "two clocks" : "one clock"} after its values.`,
    );
  }
}
