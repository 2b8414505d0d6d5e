/** From input values to gray levels: a table, and ordered dither to round it. */
import type { Config } from "../config/schema.js";
import { type LitGlass, meanLight, srgbToLight } from "./light.js";
import { upTo } from "./numbers.js";

export interface TonePlan {
  readonly inputBits: number;
  /** The level of each input value, in 1 / ditherSide² of a level. Absent when input values are the levels. */
  readonly tone?: readonly number[];
  /** The dither's square is this many pixels wide. 1: there is no dither. */
  readonly ditherSide: number;
}

const USUAL_DITHER_SIDE = 4;
/** Near black, a sixteenth of the light between two levels can be more than 20 steps of sRGB. */
const SRGB_DITHER_SIDE = 8;
const SRGB_BITS = 8;

/** What the dither adds at (x, y), from 0 to side² − 1: Bayer's matrix, whose 2×2 case is 0, 2 over 3, 1. */
export function ditherThreshold(side: number, x: number, y: number): number {
  if (side === 1) return 0;
  return (2 * ((x ^ y) & 1) + (y & 1)) * (side / 2) ** 2 + ditherThreshold(side / 2, x >> 1, y >> 1);
}

/** The depth of the input, where the config does not give one. */
export function usualInputBits({ gray }: Config, grayBits: number): number {
  return gray.gamma === "srgb" ? SRGB_BITS : grayBits;
}

/** For "srgb" the table is of the right size but straight: `withSrgbTone` bends it, once the drive is known. */
export function planTone({ gray }: Config, inputBits: number, topLevel: number): TonePlan {
  const { gamma = 1 } = gray;
  const topInput = 2 ** inputBits - 1;
  if (topInput === topLevel && gamma === 1) return { inputBits, ditherSide: 1 };
  const isSrgb = gamma === "srgb";
  const dithers = gray.dither ?? (isSrgb || topInput > topLevel);
  const ditherSide = !dithers ? 1 : isSrgb ? SRGB_DITHER_SIDE : USUAL_DITHER_SIDE;
  const tone = upTo(topInput + 1).map((value) =>
    Math.round((value / topInput) ** (isSrgb ? 1 : gamma) * topLevel * ditherSide ** 2),
  );
  return { inputBits, tone, ditherSide };
}

/** The level, with a fraction, at which a dithered area lets `wanted` through. Dither mixes two levels' light. */
function levelForLight(lights: readonly number[], wanted: number): number {
  const above = lights.findIndex((light) => light >= wanted);
  if (above <= 0) return above === 0 ? 0 : lights.length - 1;
  return above - (lights[above] - wanted) / (lights[above] - lights[above - 1]);
}

/** Gives a design with `gray.gamma: "srgb"` the table under which the glass's light follows sRGB. */
export function withSrgbTone<Design extends LitGlass & { readonly config: Config; readonly gray: TonePlan }>(
  design: Design,
): Design {
  const { config, gray } = design;
  if (config.gray.gamma !== "srgb" || !gray.tone) return design;
  const lights = upTo(gray.topLevel + 1).map((level) => meanLight(design, level));
  const [black, white] = [lights[0], lights[gray.topLevel]];
  const topInput = gray.tone.length - 1;
  const tone = gray.tone.map((straight, value) => {
    if (value === 0 || value === topInput) return straight;
    // The glass has no true black. This rounds the darkest tones off towards it, where clipping would merge them.
    const wanted = Math.sqrt(black ** 2 + (white ** 2 - black ** 2) * srgbToLight(value / topInput) ** 2);
    return Math.round(levelForLight(lights, wanted) * gray.ditherSide ** 2);
  });
  return { ...design, gray: { ...gray, tone } };
}
