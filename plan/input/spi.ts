import type { Config } from "../../config/schema.js";
import { InputTooFast } from "../errors.js";
import { showHz, showNumber, widthFor } from "../numbers.js";
import type { InputKind, PlannedPath } from "./description.js";
import { editClocks, fillClocks, freeShare, longestWaitClocks } from "./drawing.js";
import type { InputDemand, InputPlan } from "./kind.js";

const PIXEL_BITS = 16;
/** A byte must stay for four clocks while it crosses to `clk`. */
const MOST_BITS_PER_CLOCK = 2;
const HIGHEST_DEFAULT_HZ = 40e6;
/** The queue grows to this, and no further, for the sake of pixels that come while the memory is cleared. */
const MOST_CLEARING_PIXELS = 1024;
const SPARE_PIXELS = 3;
/** What ILI9341 libraries send for rotations 1 and 0. */
const USUAL_MADCTL = { landscape: 0x28, portrait: 0x48 } as const;

function planSpi({ frameHz }: InputDemand): InputPlan {
  return { kind: "spi", frameHz, pixelHz: 0, clocks: {}, readsMemory: true };
}

/** Rounded down to three digits. */
function fastestHz(clockHz: number, datapath: PlannedPath): number {
  const exact = clockHz * Math.min(MOST_BITS_PER_CLOCK, (PIXEL_BITS * freeShare(datapath)) / editClocks(datapath));
  const grain = 10 ** Math.max(0, Math.floor(Math.log10(exact)) - 2);
  return Math.floor(exact / grain) * grain;
}

/** SPI cannot be told to wait, so its clock is held to what the memory can take. */
function fitSpi({ input, clock }: Config, datapath: PlannedPath): Partial<PlannedPath> {
  const fastest = fastestHz(clock.hz, datapath);
  const hz = input.spiHz ?? Math.min(fastest, HIGHEST_DEFAULT_HZ);
  if (fastest < 1) throw new InputTooFast("The scan leaves the memory no time for SPI: raise clock.hz.");
  if (hz > fastest) {
    throw new InputTooFast(
      `SPI at ${showHz(hz)} could overrun the memory: lower input.spiHz to ${fastest}, or raise clock.hz.`,
    );
  }
  const arrivals = (clocks: number): number => Math.ceil((clocks * hz) / clock.hz / PIXEL_BITS) + SPARE_PIXELS;
  const [wait, clearing] = [longestWaitClocks(datapath), fillClocks(datapath)];
  const outlastsClearing = arrivals(clearing + wait) <= MOST_CLEARING_PIXELS;
  const queuePixels = 2 ** widthFor(arrivals(outlastsClearing ? clearing + wait : wait) - 1);
  const { width, height } = datapath.panel;
  const upright = input.madctl ?? USUAL_MADCTL[width > height ? "landscape" : "portrait"];
  const quiet = `Send no pixel for ${showNumber(Math.ceil((1e4 * clearing) / clock.hz) / 10)} ms after reset`;
  return {
    input: {
      ...datapath.input,
      clocks: { spi_sck: hz },
      spi: { hz, upright, queuePixels, quietClocks: outlastsClearing ? 0 : clearing },
      facts: [
        ["SPI clock", `up to ${showHz(hz)}; input.spiHz may go up to ${showHz(fastest)}`],
        ["SPI queue", `${showNumber(queuePixels)} pixels${outlastsClearing ? "" : `. ${quiet}`}`],
        ["Upright MADCTL", `0x${upright.toString(16).padStart(2, "0")}`],
      ],
    },
  };
}

export const SPI_INPUT: InputKind = { keys: [], plan: planSpi, fit: fitSpi };
