import type { Picture, PictureSize } from "../picture.js";

export type Rgb = readonly [red: number, green: number, blue: number];

/** The most pixels decoded from one file, over all its frames. */
export const MAX_PIXELS = 1 << 28;

/** Color bars, in order of brightness, so that a gray panel shows a staircase. */
export const BARS: readonly Rgb[] = [
  [255, 255, 255],
  [255, 255, 0],
  [0, 255, 255],
  [0, 255, 0],
  [255, 0, 255],
  [255, 0, 0],
  [0, 0, 255],
  [0, 0, 0],
];

/** ITU-R BT.601 luma. The weights add up to one, so a gray keeps its value. */
export function luma([red, green, blue]: Rgb): number {
  return Math.round((299 * red + 587 * green + 114 * blue) / 1000);
}

/** Draws a picture from a colour for each pixel. */
export function paint(size: PictureSize, colorAt: (x: number, y: number) => Rgb): Picture {
  const { width, height, channels } = size;
  const samples = new Uint8Array(width * height * channels);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += channels) {
      const color = colorAt(x, y);
      if (channels === 1) samples[at] = luma(color);
      else for (let channel = 0; channel < 3; channel++) samples[at + channel] = color[channel];
    }
  }
  return { width, height, channels, samples };
}

export function gray(level: number): Rgb {
  return [level, level, level];
}

/** Called on a header's word, before any memory is taken. */
export function checkDimensions(width: number, height: number): void {
  if (!(width > 0 && height > 0)) throw new Error(`its size is given as ${width}×${height}`);
  if (width * height > MAX_PIXELS) throw new Error(`${width}×${height} is over the limit of ${MAX_PIXELS} pixels`);
}

export function checkLength(bytes: Buffer, needed: number): void {
  if (bytes.length < needed) throw new Error("the file is cut short");
}
