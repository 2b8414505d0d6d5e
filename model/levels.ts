/** From a picture to gray levels and back. Arrays run row by row, with an entry for each column electrode. */
import type { Plan } from "../plan/plan.js";
import { ditherThreshold } from "../plan/tone.js";
import type { Picture } from "./picture.js";

/** What a source of `gray.inputBits` sends for a picture of the panel's size. */
export function inputValues(plan: Plan, picture: Picture): Uint8Array {
  const topValue = 2 ** plan.gray.inputBits - 1;
  const values = new Uint8Array(picture.samples.length);
  for (let index = 0; index < values.length; index++)
    values[index] = Math.round((picture.samples[index] * topValue) / 255);
  return values;
}

/** From the viewer's order of pixels to that of the glass, or back. They differ if the panel is mounted upside down. */
export function turned({ panel: { rotated, channels } }: Plan, samples: Uint8Array): Uint8Array {
  if (!rotated) return samples;
  return samples.map((_, at) => samples[samples.length - channels - at + 2 * (at % channels)]);
}

/** The levels on the glass that the tone table and the dither make of a picture's input values. */
export function grayLevels(plan: Plan, upright: Uint8Array): Uint8Array {
  const { gray, panel } = plan;
  const values = turned(plan, upright);
  const { tone, ditherSide } = gray;
  if (!tone) return Uint8Array.from(values);
  return Uint8Array.from(values).map((value, index) => {
    const pixel = Math.floor(index / panel.channels);
    const [x, y] = [pixel % panel.width, Math.floor(pixel / panel.width)];
    return Math.floor((tone[value] + ditherThreshold(ditherSide, x, y)) / ditherSide ** 2);
  });
}

/** Level 0 is black and the top level is white. */
export function levelPicture({ gray, panel }: Plan, levels: ArrayLike<number>): Picture {
  const samples = new Uint8Array(levels.length).map((_, index) =>
    Math.min(255, Math.max(0, Math.round((levels[index] * 255) / gray.topLevel))),
  );
  return { width: panel.width, height: panel.height, channels: panel.channels, samples };
}
