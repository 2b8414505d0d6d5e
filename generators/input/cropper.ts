import { counter, Module, mux } from "../../hdl/index.js";
import { forwardPixels, inputPixels, outputPixels, type PixelFlow } from "./pixel-flow.js";
import { proveOwedMarks } from "./pixel-flow.proof.js";

export interface CropperOptions {
  readonly pixelBits: number;
  /** The pixels to drop at the start of each line, and the lines to drop at the start of each frame. */
  readonly left: number;
  readonly top: number;
}

/** Drops the first pixels of each line and the first lines of each frame. The others come out two clocks later. */
export class Cropper extends Module {
  readonly source: PixelFlow;
  readonly pixels: PixelFlow;

  constructor({ pixelBits, left, top }: CropperOptions) {
    super();
    this.source = inputPixels(this, "source", pixelBits, "one pixel of the whole source, red in the low bits");
    this.pixels = outputPixels(this, "pixel", pixelBits, "one pixel that is kept, red in the low bits");
    const { valid, lineStart, frameStart, data } = this.source;

    // Both counters describe the pixel of the clock before, and stop once it is past the margin.
    const [pastLeft, pastTop] = [this.wire("past_left_margin"), this.wire("past_top_margin")];
    pastLeft.set(counter(this, "x", left + 1, { clear: lineStart, step: valid.and(pastLeft.not()) }).last);
    pastTop.set(counter(this, "y", top + 1, { clear: frameStart, step: lineStart.and(pastTop.not()) }).last);
    const kept = this.wire("kept", this.delay("had_pixel", valid, { reset: false }).and(pastLeft, pastTop));
    /** No pixel of this line has been kept yet. */
    const lineStartOwed = this.reg("line_start_owed", 1, { reset: false });
    /** No pixel of this frame has been kept yet. */
    const frameStartOwed = this.reg("frame_start_owed", 1, { reset: false });
    lineStartOwed.set(mux(lineStart, true, lineStartOwed.and(kept.not())));
    frameStartOwed.set(mux(frameStart, true, frameStartOwed.and(kept.not())));

    const marks = { valid: kept, lineStart: kept.and(lineStartOwed), frameStart: kept.and(frameStartOwed) };
    forwardPixels(this, marks, this.pixels, 1);
    this.pixels.data.set(this.delay("values", data, { clocks: 2 }));
    this.formal(() => proveOwedMarks(this, { lineStart: lineStartOwed, frameStart: frameStartOwed }));
  }
}
