/** Frames of random pixels, some with lines that are too short or too long, or too few or too many. */
import fc from "fast-check";
import type { Raster } from "../../plan/input/kind.js";
import { upTo } from "../../plan/numbers.js";
import type { Plan } from "../../plan/plan.js";
import { STREAM_BITS, streamRow } from "../../sim/stimulus/axi-stream.js";
import { clockPeriodPs, periodPs } from "../../sim/stimulus/stimulus.js";
import { type VideoLine, videoTape } from "../../sim/stimulus/video.js";
import { type MakeTraffic, sample, usually } from "./traffic.js";

const FRAMES = 120;
/** A stream waits at the end of each line, and for the memory. */
const STREAM_CLOCKS_PER_ROW = 1.5;

function frames({ input, panel, gray }: Plan): fc.Arbitrary<[VideoLine[], Uint8Array]> {
  const { width, height } = input.raster as Raster;
  const about = (size: number, odds: number): fc.Arbitrary<number> =>
    usually(fc.constant(size), fc.integer({ min: 1, max: 3 * size }), odds);
  const idle = fc.integer({ min: 1, max: width });
  const line = fc.record({ idle, pixels: about(width, 3 * height) });
  const lines = about(height, 4).chain((count) => fc.array(line, { minLength: count, maxLength: count }));
  const sync = idle.map((clocks) => ({ idle: clocks, pixels: 0, vsync: true }));
  const size = { minLength: panel.columns * panel.height, maxLength: panel.columns * panel.height };
  const top = 2 ** gray.inputBits - 1;
  const flat = fc.nat(top).map((value) => new Uint8Array(size.minLength).fill(value));
  return fc.tuple(
    fc.tuple(sync, lines).map(([first, others]) => [first, ...others]),
    usually(fc.uint8Array({ ...size, max: top }), flat, 3),
  );
}

export const videoTraffic: MakeTraffic = (plan, seed) => {
  const rows = sample(frames(plan), FRAMES, seed).flatMap(([lines, values]) => [...videoTape(plan, lines, values)]);
  const period = periodPs(plan, plan.input.pixelHz);
  return {
    run: { periodPs: period, tape: Uint32Array.from(rows) },
    clocks: (rows.length * period) / clockPeriodPs(plan),
  };
};

/** Between lines the stream pauses, with junk on its other pins. */
export const streamTraffic: MakeTraffic = (plan, seed) => {
  const rows = sample(frames(plan), FRAMES, seed).flatMap(([[, ...lines], values]) =>
    lines.flatMap(({ idle, pixels }, y) => [
      ...upTo(idle - 1).map((clock) => (values[clock] * 37 + clock * 2) & ~STREAM_BITS.tvalid),
      ...upTo(pixels).map((x) => streamRow(plan, values, x, y, pixels)),
    ]),
  );
  return {
    run: { periodPs: clockPeriodPs(plan), tape: Uint32Array.from([...rows, 0]) },
    clocks: rows.length * STREAM_CLOCKS_PER_ROW,
  };
};
