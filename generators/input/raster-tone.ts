import { counter, Module } from "../../hdl/index.js";
import type { Plan } from "../../plan/plan.js";
import { ToneMapper } from "../gray/tone-mapper.js";
import { forwardPixels, inputPixels, outputPixels, type PixelFlow } from "./pixel-flow.js";

/** Maps a raster's input values to gray levels, and follows each pixel's place in the dither pattern. */
export class RasterTone extends Module {
  readonly source: PixelFlow;
  readonly pixels: PixelFlow;

  constructor({ gray, panel: { channels } }: Plan, tone: readonly number[]) {
    super();
    this.source = inputPixels(this, "source", channels * gray.inputBits);
    this.pixels = outputPixels(this, "pixel", channels * gray.bits);
    const { valid, lineStart, frameStart, data } = this.source;
    const [side, wait] = [gray.ditherSide, Number(gray.ditherSide > 1)];
    const mapper = this.instance("mapper", new ToneMapper(gray, tone, channels), {
      values: this.delay("values", data, { clocks: wait }),
      x: counter(this, "x", side, { clear: lineStart, step: valid, reset: false }).value,
      y: counter(this, "y", side, { clear: frameStart, step: lineStart, reset: false }).value,
    });
    this.pixels.data.set(mapper.levels);
    forwardPixels(this, this.source, this.pixels, wait + mapper.latency);
  }
}
