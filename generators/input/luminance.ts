import { cat, Module, pack, type Signal, type Value } from "../../hdl/index.js";
import { LUMA } from "../../plan/input/luma.js";

/** Colors are this wide while they are mixed. */
export const FULL_BITS = 8;

/** Changes a color's depth. Its bits are repeated to widen it, so that the largest value stays fully on. */
export function withDepth(color: Value, bits: number): Value {
  const repeated = cat(...Array<Value>(Math.ceil(bits / color.width)).fill(color));
  return repeated.shr(repeated.width - bits);
}

/** The luminance of a pixel, (19 R + 38 G + 7 B) / 64, with one adder in each clock. */
class Luminance extends Module {
  static readonly CLOCKS: number = 3;
  /** Red, green and blue, of 8 bits each, with red in the low bits. A new pixel may come on every clock. */
  readonly colors: Signal;
  /** The top bits of the 8-bit luminance, three clocks after colors. */
  readonly luma: Signal;

  constructor(bits: number) {
    super();
    this.colors = this.input("colors", 3 * FULL_BITS);
    const [red, green, blue] = this.colors.split(FULL_BITS);
    /** Green weighs just twice as much as red, so both are multiplied by 19 together. */
    const warm = this.delay("red_and_twice_green", red.add(green.shl(1)));
    const blueTimes7 = this.delay("blue_times_7", blue.shl(3).dec(blue));
    const warmTimes3 = this.delay("warm_times_3", warm.shl(1).add(warm));
    const rest = this.delay("warm_times_16_and_blue", warm.shl(4).add(blueTimes7));
    const luma = warmTimes3.add(rest).shr(LUMA.shift).truncate(FULL_BITS);
    this.luma = this.output("luma", this.delay("weighted_sum", withDepth(luma, bits)));
  }
}

/** Turns one or three colors of any depth into the panel's `channels` values of `bits` each, `latency` clocks later. */
export function toPanelColors(
  module: Module,
  colors: readonly Value[],
  channels: number,
  bits: number,
): { readonly values: Value; readonly latency: number } {
  if (colors.length <= channels) {
    const values = pack(colors.map((color) => withDepth(color, bits)));
    return { values: values.repeat(channels / colors.length), latency: 0 };
  }
  const fullColors = pack(colors.map((color) => withDepth(color, FULL_BITS)));
  const { luma } = module.instance("luminance", new Luminance(bits), { colors: fullColors });
  return { values: luma, latency: Luminance.CLOCKS };
}
