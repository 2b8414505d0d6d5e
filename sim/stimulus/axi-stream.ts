import { shownValues, sourceSamples } from "../../model/video-source.js";
import { streamFrameClocks } from "../../plan/input/axi-stream.js";
import type { Raster } from "../../plan/input/kind.js";
import type { VideoPlan } from "../../plan/input/video-plan.js";
import type { Plan } from "../../plan/plan.js";
import { clockPeriodPs, type Playback, RESET_CLOCKS, type Stimulus } from "./stimulus.js";
import { packColors, sourceColors } from "./video.js";

/** A row of the tape holds these, below the pixel. It stays until it is taken, or for one clock without `tvalid`. */
export const STREAM_BITS = { tvalid: 1, tuser: 2, tlast: 4 } as const;
const PIXEL_SHIFT = 3;
const PIXELS_PER_PAUSE = 11;
const MOST_REST_CLOCKS = 100_000;

/** The pixel at (x, y), with its colors in the order that the stream carries. */
function streamPixel(plan: Plan, samples: Uint8Array, x: number, y: number): number {
  const { depths } = plan.input.video as VideoPlan;
  const order = (plan.config.input.colorOrder === "rbg" ? [0, 2, 1] : [0, 1, 2]).slice(0, depths.length);
  const colors = sourceColors(plan, samples, x, y);
  return packColors(
    order.map((color) => colors[color]),
    order.map((color) => depths[color]),
  );
}

/** The row of tape for the pixel at (x, y), in a line of `length` pixels. */
export function streamRow(plan: Plan, values: Uint8Array, x: number, y: number, length: number): number {
  const marks = (x + y === 0 ? STREAM_BITS.tuser : 0) | (x === length - 1 ? STREAM_BITS.tlast : 0);
  return (streamPixel(plan, values, x, y) << PIXEL_SHIFT) | marks | STREAM_BITS.tvalid;
}

/** Frames of which nothing may show: one that lacks its start, one with a short line, and one cut off in mid-line. */
function brokenFrames(plan: Plan, values: Uint8Array): number[][] {
  const { width } = plan.input.raster as Raster;
  const whole = streamFrame(plan, values, false);
  const [right, middle] = [plan.config.input.x + plan.panel.width, plan.config.input.y + (plan.panel.height >> 1)];
  const [start, kept] = [middle * width, middle * width + right - 1];
  const headless = whole.with(0, whole[0] & ~STREAM_BITS.tuser);
  const short = [...whole.slice(0, kept - 1), whole[kept - 1] | STREAM_BITS.tlast, ...whole.slice(start + width)];
  return [headless, ...(right > 1 ? [short] : []), whole.slice(0, kept)];
}

/** One frame of tape. If the source `pauses`, every pin but `tvalid` is high meanwhile. */
export function streamFrame(plan: Plan, values: Uint8Array, pauses: boolean): number[] {
  const { width, height } = plan.input.raster as Raster;
  const pause = 2 ** (PIXEL_SHIFT + (plan.input.video as VideoPlan).pixelBits) - 1 - STREAM_BITS.tvalid;
  const rows: number[] = [];
  for (let at = 0; at < width * height; at++) {
    const [x, y] = [at % width, Math.floor(at / width)];
    rows.push(streamRow(plan, values, x, y, width));
    if (pauses && at % PIXELS_PER_PAUSE === 1) rows.push(pause);
  }
  return rows;
}

/** Frames follow each other with no gap. The source pauses now and then, unless the scan needs it at full speed. */
export function axiStreamStimulus(plan: Plan): Stimulus {
  const width = PIXEL_SHIFT + (plan.input.video as VideoPlan).pixelBits;
  return {
    clocks: [{ name: "stream_pace", drives: [{ name: "stream", width }], samples: [], advanceWhen: "stream_moves" }],
    place(harness, ports): void {
      const stream = harness.input("stream", width);
      for (const [name, bit] of Object.entries(STREAM_BITS))
        ports.take(`s_axis_${name}`).set(stream.bit(Math.log2(bit)));
      ports.take("s_axis_tdata").set(stream.shr(PIXEL_SHIFT));
      harness.output("stream_moves", ports.take("s_axis_tready").or(stream.bit(0).not()));
    },
    play(pictures, rough = false): Playback {
      const raster = plan.input.raster as Raster;
      const sources = pictures.map((picture) => sourceSamples(plan, picture));
      const frames = sources.map((samples) => shownValues(plan, samples));
      const sent = sources.map((values) => streamFrame(plan, values, !plan.gray.needs.framePerCycle));
      const { depths } = plan.input.video as VideoPlan;
      const negative = sources[0].map((value, at) => 2 ** depths[at % depths.length] - 1 - value);
      const broken = rough ? brokenFrames(plan, negative) : [];
      // Time for a cycle to start, in which the panel must still be blank.
      const rest = rough ? Math.min(2 * plan.sequence.slotsPerCycle * plan.schedule.slotClocks, MOST_REST_CLOCKS) : 0;
      const tape = Uint32Array.from(
        Array<number>(RESET_CLOCKS)
          .fill(0)
          .concat(...broken, Array<number>(rest).fill(0), ...sent),
      );
      const frameRows = sent[0].length;
      const repeatClocks = streamFrameClocks(plan) + frameRows - raster.width * raster.height;
      return {
        runs: [{ periodPs: clockPeriodPs(plan), tape, loopFrom: tape.length - frameRows }],
        frames,
        firstShownClock:
          RESET_CLOCKS + broken.flat().length + rest + (plan.config.input.y + plan.panel.height - 1) * raster.width,
        lastSentClock: RESET_CLOCKS + rest + (broken.length + frames.length) * repeatClocks,
        repeatClocks,
      };
    },
  };
}
