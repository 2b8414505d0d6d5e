/** What a video source sends for a picture, and what the panel should make of that, in plain arithmetic. */
import type { VideoPlan } from "../plan/input/video-plan.js";
import type { Plan } from "../plan/plan.js";
import { panelValues } from "./colors.js";
import type { Picture } from "./picture.js";

/** The colors of the part of the source that shows, row by row. A picture of another size is stretched over it. */
export function sourceSamples({ input }: Plan, picture: Picture): Uint8Array {
  const { depths, picture: size } = input.video as VideoPlan;
  const samples = new Uint8Array(size.width * size.height * size.channels);
  for (let at = 0; at < samples.length; at++) {
    const [pixel, color] = [Math.floor(at / size.channels), at % size.channels];
    const x = Math.floor(((pixel % size.width) * picture.width) / size.width);
    const y = Math.floor((Math.floor(pixel / size.width) * picture.height) / size.height);
    const sample = picture.samples[(y * picture.width + x) * picture.channels + (color % picture.channels)];
    samples[at] = Math.round((sample * (2 ** depths[color] - 1)) / 255);
  }
  return samples;
}

/** The panel's input values for those samples: converted, averaged, and set in the border. */
export function shownValues({ input, panel, gray }: Plan, samples: Uint8Array): Uint8Array {
  const { depths, reduce, area, picture, hasBorder } = input.video as VideoPlan;
  const isPlain = depths.length === panel.channels && depths.every((depth) => depth === gray.inputBits);
  if (isPlain && reduce === 1 && !hasBorder) return samples;
  const sums = new Uint16Array(panel.columns * panel.height);
  for (let pixel = 0; pixel < picture.width * picture.height; pixel++) {
    const x = area.left + Math.floor((pixel % picture.width) / reduce);
    const y = area.top + Math.floor(pixel / picture.width / reduce);
    const colors = depths.map((_, color) => samples[pixel * depths.length + color]);
    for (const [channel, value] of panelValues(colors, depths, panel.channels, gray.inputBits).entries())
      sums[y * panel.columns + x * panel.channels + channel] += value;
  }
  return Uint8Array.from(sums, (sum) => Math.round(sum / reduce ** 2));
}
