/** Frame response: a fast liquid crystal follows single pulses, which costs contrast. These figures are a model's. */

import { type Cell, FITTED_CELL } from "../plan/crystal.js";
import { total } from "../plan/numbers.js";
import type { Plan } from "../plan/plan.js";
import { type Light, settledLight } from "./response/cell.js";
import { type Probe, probePixels } from "./response/probe.js";

export interface FrameResponse {
  /** The mean light of on pixels over that of off pixels. */
  readonly contrast: number;
  /** How far a mid-gray pixel's light swings (an on pixel's, without gray), as a share of full transmission. */
  readonly flicker: number;
}

export function respond(cell: Cell, probe: Probe, responseMs: number): FrameResponse {
  const mean = (pixels: readonly Float32Array[], figure: keyof Light): number =>
    total(pixels.map((squares) => settledLight(cell, squares, probe.slotMs / responseMs)[figure])) / pixels.length;
  return { contrast: mean(probe.on, "mean") / mean(probe.off, "mean"), flicker: mean(probe.gray, "swing") };
}

export function frameResponse(plan: Plan): FrameResponse {
  return respond(FITTED_CELL, probePixels(plan), plan.config.glass.responseMs);
}
