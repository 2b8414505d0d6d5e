import { InputError } from "../../config/errors.js";
import type { Config } from "../../config/schema.js";
import { InputTooFast } from "../errors.js";
import { showHz, showNumber, widthFor } from "../numbers.js";
import type { PanelPlan } from "../panel.js";
import { MADCTL } from "./dcs.js";
import type { InputKind, PlannedPath } from "./description.js";
import { CHIP_SIZE, displayChip } from "./display-chips.js";
import { editClocks, fillClocks, freeShare, longestWaitClocks } from "./drawing.js";
import type { InputDemand, InputPlan } from "./kind.js";
import type { ChipAxis, SpiPlan } from "./spi-plan.js";
import { CROP_KEYS } from "./video.js";

const PIXEL_BITS = 16;
/** A byte must stay for four clocks while it crosses to `clk`. */
const MOST_BITS_PER_CLOCK = 2;
const HIGHEST_DEFAULT_HZ = 40e6;
/** The queue grows to this, and no further, for the sake of pixels that come while the memory is cleared. */
const MOST_CLEARING_PIXELS = 1024;
const SPARE_PIXELS = 3;
/** From a pixel's last bit to the word editor, through an empty queue. */
export const SPI_PIPELINE_CLOCKS = 32;
/** The scroller takes this long over a pixel, unless the memory takes longer. */
const MOVE_CLOCKS = 6;
/** Pixels move round in rings, and each ring takes one edit more than it has pixels. The shortest has two. */
const MOST_EDITS_PER_MOVE = 1.5;
/** Each row starts by working out how far to turn. */
const SPARE_EDITS_PER_ROW = 2;
/** The first pixel of a read must be found while the host clocks one dummy byte. */
const DUMMY_BITS = 8;

function planSpi({ frameHz }: InputDemand): InputPlan {
  return { kind: "spi", frameHz, pixelHz: 0, clocks: {}, readsMemory: true };
}

function downToThreeDigits(exact: number): number {
  const grain = 10 ** Math.max(0, Math.floor(Math.log10(exact)) - 2);
  return Math.floor(exact / grain) * grain;
}

/** With no offset the chip is as large as the panel, whatever that is. With one, it has its real size. */
function planAxes({ input }: Config, panel: PanelPlan, isLandscape: boolean): Pick<SpiPlan, "x" | "y"> {
  const axis = (key: "sourceWidth" | "sourceHeight", offset: number, panelSize: number, isLong: boolean): ChipAxis => {
    const realSize = input.x + input.y > 0 ? CHIP_SIZE[isLong ? "long" : "short"] : 0;
    const chipSize = input[key] ?? Math.max(realSize, offset + panelSize);
    if (chipSize < offset + panelSize) {
      throw new InputError(
        `input.${key} is ${chipSize}, and the panel reaches to ${offset + panelSize}: raise it, or lower the offset.`,
      );
    }
    return { panelSize, chipSize, offset: panel.rotated ? chipSize - offset - panelSize : offset };
  };
  return {
    x: axis("sourceWidth", input.x, panel.width, isLandscape),
    y: axis("sourceHeight", input.y, panel.height, !isLandscape),
  };
}

/** SPI cannot be told to wait, so its clock is held to what the memory can take. */
function fitSpi(config: Config, path: PlannedPath): Partial<PlannedPath> {
  const { input, clock } = config;
  const [share, edit, wait, clearing] = [freeShare(path), editClocks(path), longestWaitClocks(path), fillClocks(path)];
  const fastest = downToThreeDigits(clock.hz * Math.min(MOST_BITS_PER_CLOCK, (PIXEL_BITS * share) / edit));
  const hz = input.spiHz ?? Math.min(fastest, HIGHEST_DEFAULT_HZ);
  if (!(fastest >= 1)) throw new InputTooFast("The scan leaves the memory no time for SPI: raise clock.hz.");
  if (hz > fastest) {
    throw new InputTooFast(
      `SPI at ${showHz(hz)} could overrun the memory: lower input.spiHz to ${fastest}, or raise clock.hz.`,
    );
  }

  const chip = displayChip(input);
  const upright = input.madctl ?? chip.upright[path.panel.width > path.panel.height ? "landscape" : "portrait"];
  // If upright means exchanged, the chip's long side runs across the panel.
  const isLandscape = ((upright >> MADCTL.exchange) & 1) === 1;
  const axes = planAxes(config, path.panel, isLandscape);
  const [along, across] = isLandscape ? (["x", "y"] as const) : (["y", "x"] as const);
  const scrolls = input.scroll !== false && axes[along].panelSize > 1;
  const rowMoveClocks =
    ((MOST_EDITS_PER_MOVE * axes[along].panelSize + SPARE_EDITS_PER_ROW) * Math.max(MOVE_CLOCKS, edit)) / share;
  const scrollClocks = Math.ceil(axes[across].panelSize * rowMoveClocks) + wait + SPI_PIPELINE_CLOCKS;

  const arrivals = (clocks: number): number => Math.ceil(((clocks + wait) * hz) / clock.hz / PIXEL_BITS) + SPARE_PIXELS;
  const outlastsClearing = arrivals(clearing) <= MOST_CLEARING_PIXELS;
  const longestHold = Math.max(outlastsClearing ? clearing : 0, scrolls ? rowMoveClocks : 0);
  const readClocks = wait + (3 * edit) / share + SPI_PIPELINE_CLOCKS;
  const spi: SpiPlan = {
    ...{ hz, chip, upright, ...axes },
    queuePixels: 2 ** widthFor(arrivals(longestHold) - 1),
    quietClocks: outlastsClearing ? 0 : clearing,
    scroll: scrolls ? { along, clocks: scrollClocks } : undefined,
    hasResetPin: input.resetPin ?? false,
    readHz: input.miso ? Math.min(hz, downToThreeDigits((DUMMY_BITS * clock.hz) / readClocks) || 1) : undefined,
  };
  return { input: { ...path.input, clocks: { spi_sck: hz }, spi, facts: spiFacts(spi, fastest, clock.hz) } };
}

function spiFacts(spi: SpiPlan, fastestHz: number, clockHz: number): [string, string][] {
  const showMs = (clocks: number): string => `${showNumber(Math.ceil((1e4 * clocks) / clockHz) / 10)} ms`;
  const quiet = spi.quietClocks > 0 ? `. Send no pixel for ${showMs(spi.quietClocks)} after reset` : "";
  const facts: [string, string][] = [
    ["SPI clock", `up to ${showHz(spi.hz)}; input.spiHz may go up to ${showHz(fastestHz)}`],
    ["SPI queue", `${showNumber(spi.queuePixels)} pixels${quiet}`],
    ["Upright MADCTL", `0x${spi.upright.toString(16).padStart(2, "0")}`],
  ];
  if (spi.scroll) facts.push(["SPI scrolling", `along ${spi.scroll.along}, in at most ${showMs(spi.scroll.clocks)}`]);
  if (spi.readHz) facts.push(["SPI pixel reads", `at up to ${showHz(spi.readHz)}`]);
  return facts;
}

export const SPI_INPUT: InputKind = {
  keys: [...CROP_KEYS, "chip", "scroll", "resetPin", "miso"],
  plan: planSpi,
  fit: fitSpi,
};
