import { InputError } from "../../config/errors.js";
import type { InputKey, InputKind } from "./description.js";
import type { InputDemand, InputPlan, Raster } from "./kind.js";

export const CROP_KEYS: readonly InputKey[] = ["x", "y", "sourceWidth", "sourceHeight"];

/** The blanking is about that of VGA. The controller needs only one idle clock between lines. */
export function planRaster({ config: { input }, panel }: InputDemand): Raster {
  const side = (key: string, offset: number, shown: number, source: number = offset + shown): number => {
    if (source >= offset + shown) return source;
    throw new InputError(
      `input.${key} is ${source}, and the panel reaches to ${offset + shown}: raise it, or lower the offset.`,
    );
  };
  const width = side("sourceWidth", input.x, panel.width, input.sourceWidth);
  const height = side("sourceHeight", input.y, panel.height, input.sourceHeight);
  return {
    width,
    height,
    totalWidth: width + Math.max(4, width >> 2),
    totalHeight: height + Math.max(3, Math.floor(height / 12)),
  };
}

function planVideo(demand: InputDemand): InputPlan {
  const raster = planRaster(demand);
  const pixelHz = demand.frameHz * raster.totalWidth * raster.totalHeight;
  return { kind: "video", frameHz: demand.frameHz, pixelHz, clocks: { pix_clk: pixelHz }, readsMemory: false, raster };
}

export const VIDEO_INPUT: InputKind = { keys: CROP_KEYS, plan: planVideo };
