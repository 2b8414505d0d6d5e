import { InputError } from "../../config/errors.js";
import type { Config } from "../../config/schema.js";
import { runsInStep } from "../gray-methods.js";
import { showHz, total } from "../numbers.js";
import type { InputKey, InputKind } from "./description.js";
import type { InputDemand, InputPlan, Raster } from "./kind.js";
import type { VideoPlan } from "./video-plan.js";

export const CROP_KEYS: readonly InputKey[] = ["x", "y", "sourceWidth", "sourceHeight"];

const PACKED_DEPTHS = { rgb565: [5, 6, 5], rgb332: [3, 3, 2] } as const;

const SIDES = {
  across: { crop: "x", source: "sourceWidth", margin: "left", panel: "width" },
  down: { crop: "y", source: "sourceHeight", margin: "top", panel: "height" },
} as const;

interface Side {
  /** Source pixels from the start of a line or frame to the picture's end, and those of them that are no blanking. */
  readonly extent: number;
  readonly active: number;
  /** Panel pixels before the picture, and in it. */
  readonly margin: number;
  readonly shown: number;
}

/** A stream has no pins for `input.de` to speak of. */
function hasOnlySyncs({ kind, de }: Config["input"]): boolean {
  return kind === "video" && de === "none";
}

function planSide({ config: { input }, panel }: InputDemand, keys: (typeof SIDES)[keyof typeof SIDES]): Side {
  const [crop, panelSize, reduce] = [input[keys.crop], panel[keys.panel], input.reduce ?? 1];
  const room = panelSize - (input[keys.margin] ?? 0);
  if (room < 1) {
    throw new InputError(
      `input.${keys.margin} is ${input[keys.margin]}, which leaves nothing of panel.${keys.panel} (${panelSize}): lower it.`,
    );
  }
  // Without a data enable, what is cropped is blanking, and so no part of the source's size.
  const blanking = hasOnlySyncs(input) ? crop : 0;
  const active = input[keys.source] ?? crop - blanking + reduce * room;
  const shown = Math.min(room, Math.floor((blanking + active - crop) / reduce));
  if (shown < 1) {
    throw new InputError(
      `input.${keys.source} is ${active}, which leaves no pixel to show: raise it to ${crop - blanking + reduce} or more, or lower input.${keys.crop}.`,
    );
  }
  return { extent: blanking + active, active, shown, margin: input[keys.margin] ?? (panelSize - shown) >> 1 };
}

function planDepths({ config: { input }, panel, gray }: InputDemand): readonly number[] {
  const { format = panel.channels === 1 ? "gray" : "rgb", bits = gray.inputBits } = input;
  if (format === "gray" || format === "rgb") return Array<number>(format === "gray" ? 1 : 3).fill(bits);
  return PACKED_DEPTHS[format];
}

/** The blanking is about that of VGA. The controller needs only one idle clock between lines. */
export function planSource(demand: InputDemand): { readonly raster: Raster; readonly video: VideoPlan } {
  const { config, panel, gray } = demand;
  const { reduce = 1 } = config.input;
  const [across, down] = [planSide(demand, SIDES.across), planSide(demand, SIDES.down)];
  const raster = {
    width: across.extent,
    height: down.extent,
    totalWidth: Math.max(across.extent + 4, across.active + (across.active >> 2)),
    totalHeight: Math.max(down.extent + 3, down.active + Math.floor(down.active / 12)),
  };
  const depths = planDepths(demand);
  const area = { left: across.margin, top: down.margin, width: across.shown, height: down.shown };
  const turned = { ...area, left: panel.width - area.left - area.width, top: panel.height - area.top - area.height };
  const sumBits = Math.min(depths.length, panel.channels) * (gray.inputBits + 1);
  const video: VideoPlan = {
    ...{ depths, reduce, area },
    pixelBits: total(depths),
    hasDataEnable: !hasOnlySyncs(config.input),
    glassArea: panel.rotated ? turned : area,
    hasBorder: area.width < panel.width || area.height < panel.height,
    picture: { width: reduce * area.width, height: reduce * area.height, channels: depths.length === 1 ? 1 : 3 },
    lineBuffer: reduce > 1 ? { width: sumBits, depth: area.width } : undefined,
  };
  return { raster, video };
}

/** The pixels that the memory must take in each `pix_clk`. A word that a border cuts counts as a whole one. */
function storedPerClock({ glassArea: { left, width }, reduce, hasBorder }: VideoPlan, pixelsPerWord: number): number {
  const words = Math.ceil((left + width) / pixelsPerWord) - Math.floor(left / pixelsPerWord);
  return Math.max(1 / reduce, hasBorder ? (words * pixelsPerWord) / (reduce * width + 1) : 0);
}

function planVideo(demand: InputDemand): InputPlan {
  const { config, panel, frameHz, pixelsPerWord } = demand;
  const { raster, video } = planSource(demand);
  if (runsInStep(config) && (video.hasBorder || panel.rotated)) {
    throw new InputError(
      "With one buffer the scan runs in step with the input, which must fill the panel from its top, with no border and no panel.rotate: set memory.buffers to 3.",
    );
  }
  const clockHz = frameHz * raster.totalWidth * raster.totalHeight;
  const pixelHz = clockHz * storedPerClock(video, pixelsPerWord);
  const { left, top, width, height } = video.area;
  const facts: [string, string][] = [];
  if (pixelHz !== clockHz)
    facts.push(["Source clock", `pix_clk at ${showHz(clockHz)}, of which the memory sees ${showHz(pixelHz)}`]);
  if (video.hasBorder) facts.push(["Picture", `${width} × ${height} at (${left}, ${top}), in a border of off pixels`]);
  return { kind: "video", frameHz, pixelHz, clocks: { pix_clk: clockHz }, readsMemory: false, raster, video, facts };
}

export const VIDEO_INPUT: InputKind = { keys: [...CROP_KEYS, "format", "reduce", "left", "top"], plan: planVideo };
