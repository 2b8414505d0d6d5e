/** The shares of a memory's bandwidth and capacity that the plan can use. They are arithmetic, so any machine gives the same. */
import { InputError } from "../config/errors.js";
import { type ConfigInput, configSchema } from "../config/schema.js";
import { atRefresh, summarizeBandwidth, summarizeRefresh } from "../plan/memory/usage.js";
import { showNumber, upTo } from "../plan/numbers.js";
import { type Plan, planOrRefusal } from "../plan/plan.js";
import type { Figure } from "./figure.js";

export const BANDWIDTH_TARGET = 0.85;
const CAPACITY_TARGET = 0.95;

type Shape = Pick<ConfigInput, "panel" | "gray">;
type Memory = NonNullable<ConfigInput["memory"]>;

const [color, dual, stn] = [{ color: "rgb" }, { scan: "dual" }, { interface: "stn" }] as const;

/** On each of these the panel's bus can take pixels faster than a 16-bit memory gives them. */
export const SHAPES: Readonly<Record<string, Shape>> = {
  "320×240 mono, 4 bits, `mls`": { panel: { width: 320, height: 240 }, gray: { bits: 4 } },
  "320×240 color, 3 bits, `mls`": { panel: { width: 320, height: 240, ...color }, gray: { bits: 3 } },
  "640×240 color, 2 bits, `stn`, 16 lanes": {
    panel: { width: 640, height: 240, lanes: 16, ...color, ...stn },
    gray: { bits: 2 },
  },
  "640×480 mono dual, 5 bits, `stn`": { panel: { width: 640, height: 480, ...dual, ...stn }, gray: { bits: 5 } },
  "640×480 color dual, 3 bits, `stn`": {
    panel: { width: 640, height: 480, ...color, ...dual, ...stn },
    gray: { bits: 3 },
  },
  "800×600 color dual, 4 bits, `stn`": {
    panel: { width: 800, height: 600, ...color, ...dual, ...stn },
    gray: { bits: 4 },
  },
};

/** At 50 MHz, both give 16 bits on every clock. */
export const CHIPS: Readonly<Record<string, Memory>> = {
  SRAM: { kind: "sram", sram: { accessNs: 20, writePulseNs: 15 } },
  SDRAM: { kind: "sdram" },
};

const CLOCK = { hz: 50e6 };
/** Frames a second of the live input. At 60, the writes of the largest shape alone would be too many for the SRAM. */
const LIVE_FRAME_HZ = 30;

function planned(config: ConfigInput): Plan | InputError {
  return planOrRefusal(configSchema.parse(config));
}

/** The share of the memory's time that carries pixels, at the fastest refresh that the plan accepts. */
export function bestShare(shape: Shape, memory: Memory, live: boolean): number {
  const input = live ? ({ kind: "video", frameHz: LIVE_FRAME_HZ } as const) : ({ kind: "picture" } as const);
  const slow = planned({ ...shape, memory, input, clock: CLOCK, drive: { refreshHz: 10 } });
  const fastest =
    slow instanceof InputError ? slow : atRefresh(slow, summarizeRefresh(slow).maxRefreshHz ?? slow.refreshHz);
  if (fastest instanceof InputError) throw fastest;
  const { readShare, writeShare } = summarizeBandwidth(fastest);
  return (readShare ?? 0) + (writeShare ?? 0);
}

/** Memories of 2²⁰ bits. */
export const SMALL_MEMORIES: Readonly<Record<string, Memory>> = {
  SPRAM: { kind: "spram" },
  SRAM: { kind: "sram", sram: { addressBits: 16 } },
  SDRAM: { kind: "sdram", sdram: { bankBits: 1, rowBits: 11, columnBits: 4 } },
};
const SMALL_BITS = 2 ** 20;
/** A row ends on a whole word. From 274 pixels up, that wastes under 5 % of a 16-bit memory. */
const WIDTHS = {
  "274 to 1,045": upTo(16).map((index) => 274 + 51 * index + (index % 9)),
  "64 to 259": upTo(16).map((index) => 64 + 13 * index),
};

/** For every depth, mono and color, the tallest frame of each width that takes no more than the target's share. */
export function fullFrames(widths: readonly number[]): Shape[] {
  return widths.flatMap((width) =>
    upTo(16).flatMap((index): Shape[] => {
      const [bits, channels] = [1 + (index >> 1), index % 2 ? 3 : 1];
      const height = Math.floor((CAPACITY_TARGET * SMALL_BITS) / (width * bits * channels));
      return height > 4096 ? [] : [{ panel: { width, height, ...stn, ...(channels > 1 && color) }, gray: { bits } }];
    }),
  );
}

export function holds(memory: Memory, frame: Shape): boolean {
  return !(planned({ ...frame, memory, input: { kind: "wishbone" }, drive: { refreshHz: 1 } }) instanceof InputError);
}

export async function* memories(): AsyncGenerator<Figure> {
  const percent = (share: number): string => `${showNumber(100 * share, 0)} %`;
  for (const [name, shape] of Object.entries(SHAPES)) {
    const shares = Object.values(CHIPS).flatMap((memory) =>
      [false, true].map((live) => bestShare(shape, memory, live)),
    );
    yield {
      measure: `Bandwidth used by ${name}: SRAM still, live; SDRAM still, live`,
      result: shares.map(percent).join(", "),
      target: `≥ ${percent(BANDWIDTH_TARGET)}`,
      met: Math.min(...shares) >= BANDWIDTH_TARGET,
    };
  }
  for (const [range, widths] of Object.entries(WIDTHS)) {
    const frames = fullFrames(widths);
    const counts = Object.values(SMALL_MEMORIES).map((memory) => frames.filter((frame) => holds(memory, frame)).length);
    yield {
      measure: `Frames of ${percent(CAPACITY_TARGET)} of the memory that are accepted, ${range} pixels wide: SPRAM, SRAM, SDRAM`,
      result: `${counts.join(", ")} of ${frames.length}`,
      target: "all",
      met: Math.min(...counts) === frames.length,
    };
  }
}
