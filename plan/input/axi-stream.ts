import { InputError } from "../../config/errors.js";
import type { Config } from "../../config/schema.js";
import { InputTooFast } from "../errors.js";
import { grayNeeds } from "../gray-methods.js";
import { showHz } from "../numbers.js";
import type { InputKind, PlannedPath } from "./description.js";
import { fillClocks } from "./drawing.js";
import type { InputDemand, InputPlan, Raster } from "./kind.js";
import { CROP_KEYS, planSource } from "./video.js";

/** `tready` rests after each line, so that a frame is closed before the next one claims a buffer. */
export const LINE_REST_CLOCKS = 8;
/** The most pixels, and so words, that can still reach the write queue once it is too full for `tready`. */
export const WORDS_IN_FLIGHT = 16;

function planAxiStream(demand: InputDemand): InputPlan {
  const { raster, video } = planSource(demand);
  const { config, panel } = demand;
  if (video.hasBorder) {
    const [key, reach] =
      video.area.width < panel.width
        ? ["sourceWidth", config.input.x + panel.width]
        : ["sourceHeight", config.input.y + panel.height];
    throw new InputError(
      `The stream must fill the panel, which reaches to ${reach}: raise input.${key}, or lower the offset.`,
    );
  }
  return { kind: "axi-stream", frameHz: demand.frameHz, pixelHz: 0, clocks: {}, readsMemory: false, raster, video };
}

/** The most clocks that a frame takes, if the source never waits. */
export function streamFrameClocks(datapath: PlannedPath): number {
  const { width, height } = datapath.input.raster as Raster;
  return height * (width + LINE_REST_CLOCKS) + (datapath.memory.queueWords > 0 ? fillClocks(datapath) : 0);
}

function fitAxiStream({ input, gray, clock }: Config, datapath: PlannedPath): Partial<PlannedPath> {
  const { frameHz } = datapath.input;
  const sureHz = clock.hz / streamFrameClocks(datapath);
  const locked = grayNeeds({ gray }).framePerCycle;
  if (frameHz > sureHz && (locked || input.frameHz !== undefined)) {
    const keys = locked ? "drive.refreshHz and input.frameHz" : "input.frameHz";
    throw new InputTooFast(
      `The stream is sure of frames at only ${showHz(sureHz)}, and ${showHz(frameHz)} is needed: raise clock.hz, or lower ${keys}.`,
    );
  }
  const { queueWords } = datapath.memory;
  return {
    memory: { ...datapath.memory, queueWords: queueWords && Math.max(queueWords, 2 * WORDS_IN_FLIGHT) },
    input: { ...datapath.input, facts: [["AXI4-Stream frames", `at least ${showHz(sureHz)}`]] },
  };
}

export const AXI_STREAM_INPUT: InputKind = {
  keys: [...CROP_KEYS, "colorOrder", "format"],
  plan: planAxiStream,
  fit: fitAxiStream,
};
