import { constant, counter, Module, type Value } from "../../hdl/index.js";
import type { GrayPlan } from "../../plan/gray.js";
import { forwardPixels, inputPixels, outputPixels, type PixelFlow } from "./pixel-flow.js";
import type { RasterArea } from "./raster-walk.js";
import { mapTone } from "./tone.js";

export interface RasterToneOptions {
  readonly gray: GrayPlan;
  readonly channels: number;
  readonly area: RasterArea;
}

/** Maps a raster's input values to gray levels, and follows each pixel's place in the dither pattern. */
export class RasterTone extends Module {
  readonly source: PixelFlow;
  readonly pixels: PixelFlow;

  constructor({ gray, channels, area }: RasterToneOptions) {
    super();
    this.source = inputPixels(this, "source", channels * gray.inputBits, "a pixel's input values, red in the low bits");
    this.pixels = outputPixels(this, "pixel", channels * gray.bits, "a pixel's gray levels, red in the low bits");
    const { valid, lineStart, frameStart, data } = this.source;
    // The counters describe the pixel of the clock before, so its values wait for them.
    const [side, wait] = [gray.ditherSide, Number(gray.ditherSide > 1)];
    const place = (name: string, first: number, size: number, clear: Value, step: Value): Value => {
      const { value } = counter(this, name, side, { clear, step, reset: false });
      return area.backward ? constant((first + size - 1) % side, value.width).dec(value) : value.inc(first % side);
    };
    const { levels, latency } = mapTone(this, gray, {
      values: this.delay("values", data, { clocks: wait }),
      x: place("x", area.left, area.width, lineStart, valid),
      y: place("y", area.top, area.height, frameStart, lineStart),
    });
    this.pixels.data.set(levels);
    forwardPixels(this, this.source, this.pixels, wait + latency);
  }
}
