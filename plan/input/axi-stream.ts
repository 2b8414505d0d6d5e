import type { Config } from "../../config/schema.js";
import type { Datapath } from "../datapath.js";
import { InputTooFast } from "../errors.js";
import { showHz } from "../numbers.js";
import { fillClocks } from "./drawing.js";
import type { InputDemand, InputPlan, Raster } from "./kind.js";
import { planRaster } from "./video.js";

/** `tready` rests after each line, so that a frame is closed before the next one claims a buffer. */
export const LINE_REST_CLOCKS = 8;
/** The most pixels, and so words, that can still reach the write queue once it is too full for `tready`. */
export const WORDS_IN_FLIGHT = 16;

export function planAxiStream(demand: InputDemand): InputPlan {
  const raster = planRaster(demand);
  return { kind: "axi-stream", frameHz: demand.frameHz, pixelHz: 0, clocks: {}, readsMemory: false, raster };
}

/** The most clocks that a frame takes, if the source never waits. */
export function streamFrameClocks(datapath: Datapath): number {
  const { width, height } = datapath.input.raster as Raster;
  return height * (width + LINE_REST_CLOCKS) + (datapath.memory.queueWords > 0 ? fillClocks(datapath) : 0);
}

export function fitAxiStream({ input, gray, clock }: Config, datapath: Datapath): Datapath {
  const { frameHz } = datapath.input;
  const sureHz = clock.hz / streamFrameClocks(datapath);
  const locked = gray.method === "frc-before-memory";
  if (frameHz > sureHz && (locked || input.frameHz !== undefined)) {
    const keys = locked ? "drive.refreshHz and input.frameHz" : "input.frameHz";
    throw new InputTooFast(
      `The stream is sure of frames at only ${showHz(sureHz)}, and ${showHz(frameHz)} is needed: raise clock.hz, or lower ${keys}.`,
    );
  }
  const { queueWords } = datapath.memory;
  return {
    ...datapath,
    memory: { ...datapath.memory, queueWords: queueWords && Math.max(queueWords, 2 * WORDS_IN_FLIGHT) },
    input: { ...datapath.input, facts: [["AXI4-Stream frames", `at least ${showHz(sureHz)}`]] },
  };
}
