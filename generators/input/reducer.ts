import { counter, Module, mux, pack, type Value } from "../../hdl/index.js";
import { forwardPixels, inputPixels, outputPixels, type PixelFlow } from "./pixel-flow.js";
import { proveOwedMarks } from "./pixel-flow.proof.js";

export interface ReducerOptions {
  readonly channels: number;
  readonly colorBits: number;
  /** Pixels in a line that comes out. */
  readonly width: number;
}

/**
 * Halves a raster in both directions. Each square of four pixels becomes their mean, rounded to the nearest value and
 * upward from a half. The upper line of each pair waits in a RAM, as sums of two pixels, and the means come out during the
 * lower line. What lies beyond `width` squares is dropped, and after a short line so is the rest of the frame.
 */
export class Reducer extends Module {
  readonly source: PixelFlow;
  readonly pixels: PixelFlow;

  constructor({ channels, colorBits, width }: ReducerOptions) {
    super();
    this.source = inputPixels(this, "source", channels * colorBits, "a pixel at full size, red in the low bits");
    this.pixels = outputPixels(this, "pixel", channels * colorBits, "the mean of four pixels, red in the low bits");
    const { valid, lineStart, frameStart, data } = this.source;

    const newest = this.delay("newest", data, { enable: valid });
    const previous = this.delay("previous", newest, { enable: valid });
    /** The newest pixel is the right one of its square. */
    const isRight = this.reg("is_right", 1, { reset: false });
    this.when(valid, () => isRight.set(isRight.or(lineStart).not()));
    const lineBegan = this.delay("line_began", lineStart, { reset: false });
    const frameBegan = this.delay("frame_began", frameStart, { reset: false });
    const lineIsFull = this.reg("line_is_full", 1, { reset: true });
    const pairEnds = this.wire(
      "pair_ends",
      this.delay("had_pixel", valid, { reset: false }).and(isRight, lineIsFull.not()),
    );
    const square = counter(this, "square", width, { clear: lineBegan, step: pairEnds });
    const inLowerLine = this.reg("in_lower_line", 1, { reset: false });
    /** Every line of this frame so far was long enough. */
    const frameIsSound = this.reg("frame_is_sound", 1, { reset: false });
    /** No mean of this line has come out yet. */
    const lineStartOwed = this.reg("line_start_owed", 1, { reset: false });
    /** No mean of this frame has come out yet. */
    const frameStartOwed = this.reg("frame_start_owed", 1, { reset: false });
    const emits = this.wire("emits", pairEnds.and(inLowerLine, frameIsSound));
    this.when(lineBegan, () => {
      lineIsFull.set(false);
      inLowerLine.set(inLowerLine.or(frameBegan).not());
      frameIsSound.set(frameBegan.or(frameIsSound.and(lineIsFull)));
    }).elseWhen(square.wraps, () => lineIsFull.set(true));
    lineStartOwed.set(mux(lineBegan, true, lineStartOwed.and(emits.not())));
    frameStartOwed.set(mux(lineBegan.and(frameBegan), true, frameStartOwed.and(emits.not())));

    const eachColor = (a: Value, b: Value, combine: (a: Value, b: Value) => Value): Value => {
      const others = b.split(b.width / channels);
      return pack(a.split(a.width / channels).map((color, index) => combine(color, others[index])));
    };
    const pairSums = this.wire(
      "pair_sums",
      eachColor(newest, previous, (a, b) => a.add(b)),
    );
    /** The sums of the upper line's pairs of pixels. */
    const upperLine = this.memory("upper_line", { width: pairSums.width, depth: width, readDuringWrite: "undefined" });
    this.when(pairEnds.and(inLowerLine.not()), () => upperLine.write(square.value, pairSums));
    const [upperSums, lowerSums] = [upperLine.read("upper_sums", square.value), this.delay("lower_sums", pairSums)];
    const means = eachColor(upperSums, lowerSums, (a, b) => a.add(b).inc(2).shr(2));
    this.pixels.data.set(this.delay("means", means));
    const marks = { valid: emits, lineStart: emits.and(lineStartOwed), frameStart: emits.and(frameStartOwed) };
    forwardPixels(this, marks, this.pixels, 2);
    this.formal(() => proveOwedMarks(this, { lineStart: lineStartOwed, frameStart: frameStartOwed }));
  }
}
