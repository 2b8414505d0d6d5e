import { Module, mux, pack, type Signal } from "../../hdl/index.js";
import { columnLead, type FrcPattern } from "../../plan/frc/pattern.js";
import { forwardPixels, inputPixels, outputPixels, type PixelFlow } from "../input/pixel-flow.js";
import type { RasterArea } from "../input/raster-walk.js";
import { FrcPhases } from "./frc-phase.js";

export interface InputFrameRateControlOptions {
  readonly pattern: FrcPattern;
  /** Columns in a pixel: 1, or 3 for color. */
  readonly channels: number;
  readonly area: RasterArea;
}

/**
 * Frame rate control on the way into the memory, which then holds one bit a column (US 5,754,157 Example 3). Each frame
 * that is kept is shown for one cycle, so the phase counts those frames.
 */
export class InputFrameRateControl extends Module {
  /** High for one clock when a whole frame has reached the memory. The next frame is then in the next phase. */
  readonly frameKept: Signal;
  readonly levels: PixelFlow;
  readonly pixels: PixelFlow;

  constructor({ pattern, channels, area }: InputFrameRateControlOptions) {
    super();
    const phases = new FrcPhases(this, pattern);
    const { bits } = phases;
    this.frameKept = this.input("frame_kept");
    this.levels = inputPixels(this, "level", channels * bits);
    this.levels.valid.describe("High for one clock with each pixel, in raster order.");
    this.levels.data.describe(`The pixel's ${bits}-bit gray levels, red lowest. Valid with level_valid.`);
    this.levels.lineStart.describe("High with level_valid for the first pixel of a line.");
    this.levels.frameStart.describe("High with level_valid for the first pixel of a frame.");
    this.pixels = outputPixels(this, "pixel", channels);
    this.pixels.valid.describe("High for one clock with each pixel, two clocks after level_valid.");
    this.pixels.data.describe("A bit for each color, red lowest: 1 if it is on in this frame. Valid with pixel_valid.");
    this.pixels.lineStart.describe("High with pixel_valid for the first pixel of a line.");
    this.pixels.frameStart.describe("High with pixel_valid for the first pixel of a frame.");

    const { valid, lineStart, frameStart, data } = this.levels;
    const [x, y] = area.backward ? [area.left + area.width - 1, area.top + area.height - 1] : [area.left, area.top];
    const [columnStep, rowStep] = [pattern.columnStep, pattern.rowStep].map((step) => (area.backward ? -step : step));
    /** The phase of the frame's first pixel. */
    const framePhase = this.reg("frame_phase", bits, {
      reset: phases.encode(x * pattern.columnStep + y * pattern.rowStep),
    });
    /** The phase of the next line's first pixel. */
    const nextLinePhase = this.reg("next_line_phase", bits);
    /** The phase of the pixel that came last. */
    const phase = this.reg("phase", bits);
    const linePhase = this.wire("line_phase", mux(frameStart, framePhase, nextLinePhase));
    this.when(this.frameKept, () => framePhase.set(phases.advance(framePhase, pattern.timeStep)));
    this.when(lineStart, () => {
      phase.set(linePhase);
      nextLinePhase.set(phases.advance(linePhase, rowStep));
    }).elseWhen(valid, () => phase.set(phases.advance(phase, columnStep)));

    // A comparison is too slow to share a clock with the phase's adder, so it comes after the second register.
    const compares = pattern.name === "smooth";
    const shown = this.delay("levels", data, { clocks: compares ? 2 : 1 })
      .split(bits)
      .map((level, channel) => {
        const rank = phases.rank(phase, columnLead(pattern, channel, channels));
        return phases.isOn(level, compares ? this.delay(`${phases.rankName}${channel}`, rank) : rank);
      });
    const dots = compares ? this.wire("shown", channels) : this.reg("shown", channels);
    dots.describe(phases.rule).set(pack(shown));
    this.pixels.data.set(dots);
    forwardPixels(this, this.levels, this.pixels, 2);
  }
}
