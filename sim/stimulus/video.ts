import type { Picture } from "../../model/picture.js";
import { shownValues, sourceSamples } from "../../model/video-source.js";
import type { Raster } from "../../plan/input/kind.js";
import type { VideoPlan } from "../../plan/input/video-plan.js";
import { total, upTo } from "../../plan/numbers.js";
import type { Plan } from "../../plan/plan.js";
import { clockPeriodPs, type Playback, periodPs, RESET_CLOCKS, type Stimulus } from "./stimulus.js";

/** A row of the video tape holds these, active high, below the pixel. */
const VIDEO_BITS = { vsync: 1, hsync: 2, de: 4 } as const;
const PIXEL_SHIFT = 3;
/** From the pins to the memory, at most. */
const PIPELINE_ROWS = 20;
/** The first picture is sent this many times more, for the counts of a frame queue to come round. */
const QUEUE_TURN_FRAMES = 4;

function videoOf({ input }: Plan): VideoPlan {
  return input.video as VideoPlan;
}

/** The colors of the source's pixel at (x, y), red first. Round the part that shows it is noise, which must never show. */
export function sourceColors(plan: Plan, samples: Uint8Array, x: number, y: number): number[] {
  const { depths, picture } = videoOf(plan);
  const [column, row] = [x - plan.config.input.x, y - plan.config.input.y];
  if (column < 0 || column >= picture.width || row < 0 || row >= picture.height)
    return depths.map((depth, color) => noise(3 * x + color, y, depth));
  return depths.map((_, color) => samples[(row * picture.width + column) * depths.length + color]);
}

/** Joins colors of these depths, the first on top. */
export function packColors(colors: readonly number[], depths: readonly number[]): number {
  return colors.reduce((pixel, color, index) => (pixel << depths[index]) | color, 0);
}

function noise(x: number, y: number, bits: number): number {
  return Math.imul(x * 4099 + y + 1, 0x9e3779b1) >>> (32 - bits);
}

/** A line of the source: `idle` clocks, the first with hsync, and then its pixels. */
export interface VideoLine {
  readonly idle: number;
  readonly pixels: number;
  readonly vsync?: boolean;
}

/** The tape of one frame. Where no picture is given or due, the data is noise. */
export function videoTape(plan: Plan, lines: readonly VideoLine[], values?: Uint8Array): Uint32Array {
  const { depths, pixelBits, hasDataEnable } = videoOf(plan);
  const tape = new Uint32Array(clocksIn(lines));
  let [row, y] = [0, 0];
  for (const { idle, pixels, vsync } of lines) {
    for (let x = -idle; x < pixels; x++, row++) {
      const pixel = values && x >= 0 ? packColors(sourceColors(plan, values, x, y), depths) : noise(row, y, pixelBits);
      // With no idle lines to part them, one frame's vsync must end before the next one's starts.
      const inVsync = vsync && (hasDataEnable || x < pixels - 1);
      const marks =
        (inVsync ? VIDEO_BITS.vsync : 0) | (x === -idle ? VIDEO_BITS.hsync : 0) | (x >= 0 ? VIDEO_BITS.de : 0);
      tape[row] = (pixel << PIXEL_SHIFT) | marks;
    }
    if (pixels > 0) y++;
  }
  return tape;
}

/**
 * A line of vsync, a blank line, the picture, and the rest of the blanking. In a rough frame every other line is too
 * long, with one idle clock before it, and there is a line too many. With no data enable there is nothing but pixels, and
 * rough lines differ in length.
 */
export function frameLines(plan: Plan, rough: boolean): VideoLine[] {
  const { width, height, totalWidth, totalHeight } = plan.input.raster as Raster;
  return upTo(totalHeight).map((line) => {
    if (!videoOf(plan).hasDataEnable)
      return { idle: 0, pixels: totalWidth + (rough ? 1 - (line % 3) : 0), vsync: line === 0 };
    const y = line - 2;
    const pixels = y < 0 || y >= height + Number(rough) ? 0 : rough && y % 2 === 1 ? totalWidth - 1 : width;
    return { idle: totalWidth - pixels, pixels, vsync: line === 0 };
  });
}

/** A frame of lines of these lengths, with the least blanking that there can be. */
export function bareLines(lengths: readonly number[]): VideoLine[] {
  return [{ idle: 1, pixels: 0, vsync: true }, ...lengths.map((pixels) => ({ idle: 1, pixels }))];
}

/** Tape that is played before the pictures, and of which nothing may show once the reset in it is over. */
interface Prelude {
  readonly tapes: readonly Uint32Array[];
  readonly resetRow?: number;
}

/** Noise fills the memory, and a reset comes in mid-frame. Then one frame has a short line, and one is cut off. */
function roughPrelude(plan: Plan): Prelude {
  const { x, y } = plan.config.input;
  const { picture, hasDataEnable } = videoOf(plan);
  const [width, height] = [x + picture.width, y + picture.height];
  const middle = y + (picture.height >> 1);
  const syncedLines = (lengths: readonly number[]): VideoLine[] =>
    lengths.map((pixels, line) => ({ idle: 0, pixels: Math.max(2, pixels), vsync: line === 0 }));
  const whole = Array<number>(height).fill(width);
  const [noisy, cut, short] = [whole, whole.slice(0, middle), whole.with(middle, width - 1)].map((lengths) =>
    videoTape(plan, hasDataEnable ? bareLines(lengths) : syncedLines(lengths)),
  );
  // However short a frame, the reset is over before the next one starts.
  const rest = new Uint32Array(restRows(plan));
  // Every other frame may find no buffer free.
  const filling = [...Array<Uint32Array>(2 * plan.layout.buffers - 1).fill(noisy), cut];
  // Without a data enable a line lasts two clocks at least, and until the next sync if it is the last.
  const broken = hasDataEnable || (width > 2 && middle < height - 1) ? [short, cut] : [cut];
  return { tapes: [...filling, rest, ...broken], resetRow: rowsIn(filling) - (width >> 1) };
}

function rowsIn(tapes: readonly Uint32Array[]): number {
  return total(tapes.map(({ length }) => length));
}

function clocksIn(lines: readonly VideoLine[]): number {
  return total(lines.map(({ idle, pixels }) => idle + pixels));
}

/** Rows of tape that outlast a reset, and the clearing of a border. */
function restRows(plan: Plan): number {
  const { layout, panel } = plan;
  const { hasBorder, reduce } = videoOf(plan);
  const clearing = hasBorder ? layout.depth * panel.halves * layout.pixelsPerWord * reduce + 4 : 0;
  return clearing + Math.ceil(((RESET_CLOCKS + 2) * clockPeriodPs(plan)) / periodPs(plan, plan.input.clocks.pix_clk));
}

/** Plays the prelude once, then each picture as a frame of these lines. The last one repeats. */
export function playVideo(
  plan: Plan,
  pictures: readonly Picture[],
  lines: readonly VideoLine[],
  { tapes, resetRow }: Prelude = { tapes: [] },
): Playback {
  const period = periodPs(plan, plan.input.clocks.pix_clk);
  const clocksPerPixel = period / clockPeriodPs(plan);
  const sent = pictures.map((picture) => sourceSamples(plan, picture));
  const frames = sent.map((samples) => shownValues(plan, samples));
  const [rest, frameRows] = [restRows(plan), clocksIn(lines)];
  const lead = rest + rowsIn(tapes);
  const tape = new Uint32Array(lead + frames.length * frameRows);
  for (const [index, part] of tapes.entries()) tape.set(part, rest + rowsIn(tapes.slice(0, index)));
  for (const [index, values] of sent.entries()) tape.set(videoTape(plan, lines, values), lead + index * frameRows);
  const lastPanelLine =
    lines.findIndex(({ pixels }) => pixels > 0) + plan.config.input.y + videoOf(plan).picture.height - 1;
  return {
    runs: [{ periodPs: period, tape, loopFrom: tape.length - frameRows }],
    frames,
    resetClock: resetRow && Math.ceil((rest + resetRow) * clocksPerPixel),
    firstShownClock: (lead + clocksIn(lines.slice(0, lastPanelLine))) * clocksPerPixel,
    lastSentClock: (tape.length + PIPELINE_ROWS) * clocksPerPixel,
    repeatClocks: frameRows * clocksPerPixel,
  };
}

export function videoStimulus(plan: Plan): Stimulus {
  const width = PIXEL_SHIFT + videoOf(plan).pixelBits;
  return {
    clocks: [{ name: "pix_clk", drives: [{ name: "video", width }], samples: [] }],
    place(harness, ports): void {
      const video = harness.input("video", width);
      for (const mark of ["vsync", "hsync", "de"] as const) {
        if (plan.config.input[mark] === "none") continue;
        ports.take(`pix_${mark}`).set(video.bit(Math.log2(VIDEO_BITS[mark])).xor(plan.config.input[mark] === "low"));
      }
      ports.take("pix_data").set(video.shr(PIXEL_SHIFT));
    },
    play(pictures, rough = false): Playback {
      if (!rough) return playVideo(plan, pictures, frameLines(plan, false));
      const repeats = Array<Picture>(plan.layout.buffers > 1 ? QUEUE_TURN_FRAMES : 0).fill(pictures[0]);
      const playback = playVideo(plan, [...repeats, ...pictures], frameLines(plan, true), roughPrelude(plan));
      return { ...playback, frames: playback.frames.slice(repeats.length) };
    },
  };
}
