import { Module, type Value } from "../../hdl/index.js";
import type { VideoPlan } from "../../plan/input/video-plan.js";
import type { Plan } from "../../plan/plan.js";
import { Cropper } from "./cropper.js";
import { toPanelColors } from "./luminance.js";
import { forwardPixels, inputPixels, outputPixels, type PixelFlow } from "./pixel-flow.js";
import { Reducer } from "./reducer.js";

/** Cuts `pixel` into colors of these depths, from its low end. */
function splitColors(pixel: Value, depths: readonly number[]): Value[] {
  let rest = pixel;
  return depths.map((depth) => {
    const color = rest.truncate(depth);
    rest = rest.shr(depth);
    return color;
  });
}

/** The colors of a pixel on a bus, which has the first of `depths` on top. */
export function busColors(pixel: Value, depths: readonly number[]): Value[] {
  return splitColors(pixel, depths.toReversed()).toReversed();
}

interface FormatConverterOptions {
  /** The bits of each color that comes in, red first. */
  readonly depths: readonly number[];
  readonly channels: number;
  readonly colorBits: number;
}

/** Brings each color to the depth of the panel's input values, or takes their luminance for a mono panel. */
class FormatConverter extends Module {
  readonly source: PixelFlow;
  readonly pixels: PixelFlow;

  constructor({ depths, channels, colorBits }: FormatConverterOptions) {
    super();
    const sourceBits = depths.reduce((sum, depth) => sum + depth);
    this.source = inputPixels(this, "source", sourceBits, "a pixel in the source's format, red in the low bits");
    this.pixels = outputPixels(this, "pixel", channels * colorBits, "a pixel's input values, red in the low bits");
    const { values, latency } = toPanelColors(this, splitColors(this.source.data, depths), channels, colorBits);
    this.pixels.data.set(values);
    forwardPixels(this, this.source, this.pixels, latency);
  }
}

/** Places in `top` whichever of the format converter, the cropper and the reducer the source needs, in that order. */
export function shapeSource(top: Module, { config, input, panel, gray }: Plan, source: PixelFlow): PixelFlow {
  const { depths, reduce, area } = input.video as VideoPlan;
  const { x: left, y: above } = config.input;
  // A gray source stays one channel until the end.
  const [channels, colorBits] = [Math.min(depths.length, panel.channels), gray.inputBits];
  let pixels = source;
  const pass = (name: string, stage: Cropper | Reducer | FormatConverter): void => {
    pixels = top.instance(name, stage, { source: pixels }).pixels;
  };
  if (channels < depths.length || depths.some((depth) => depth !== colorBits))
    pass("format", new FormatConverter({ depths, channels, colorBits }));
  if (left + above > 0) pass("cropper", new Cropper({ pixelBits: pixels.data.width, left, top: above }));
  if (reduce > 1) pass("reducer", new Reducer({ channels, colorBits, width: area.width }));
  if (channels === panel.channels) return pixels;
  return { ...pixels, data: top.wire("gray_as_color", pixels.data.repeat(panel.channels)) };
}
