/** What a person sees. The figures come from models, which rank designs and have not been held against a panel. */
import type { Plan } from "../plan/plan.js";
import { cycleDrives, grayPeriodCycles, type Patch } from "./eye/cycles.js";
import { stepsPerSlot } from "./eye/electrode-drive.js";
import { seenPicture } from "./eye/seen.js";
import { castShadow, type Shadow } from "./eye/shadow.js";
import { flatShimmer, type Shimmer, shimmerCost } from "./eye/shimmer.js";
import { type Glass, integrateGlass } from "./glass.js";
import { goldenTrace } from "./golden.js";
import { grayLevels, inputValues } from "./levels.js";
import type { Picture } from "./picture.js";
import { type FrameResponse, frameResponse } from "./response.js";
import type { Trace } from "./trace.js";

/** A still picture on the pins. */
export interface Shown {
  readonly levels: Uint8Array;
  /** Whole gray periods. */
  readonly trace: Trace;
  readonly glass: Glass;
}

export interface PictureSight {
  readonly levels: Uint8Array;
  /** The light, as sRGB. It has the shadows in it if the config sets `glass.electrodes`. */
  readonly seen: Picture;
  readonly shadow: Shadow;
  /** The drive in each cycle of a gray period, on as much of the panel's middle as a page can hold. */
  readonly cycles?: { readonly patch: Patch; readonly drives: readonly Float32Array[] };
}

export interface Sight {
  readonly response: FrameResponse;
  readonly shimmer?: Shimmer;
  readonly picture?: PictureSight;
}

export interface SightFigures extends FrameResponse {
  /** The mean over the grays, and the worst gray. About 1 is the threshold of sight. Null if the period is too long. */
  readonly shimmer: number | null;
  readonly worstShimmer: number | null;
  /** The picture's strongest shadow, as a share of the step from off to on. Null if the picture was not reached. */
  readonly shadow: number | null;
}

/** Beyond this many column codes, a model would take more than a few seconds or 100 MB. */
const MOST_CODES = 100e6;
const MOST_ANIMATED_DOTS = 4e6;

function animatedPatch({ panel }: Plan, cycles: number): Patch {
  const scale = Math.min(1, Math.sqrt(MOST_ANIMATED_DOTS / (cycles * panel.columns * panel.height)));
  const [width, rows] = [Math.ceil(scale * panel.width), Math.ceil(scale * panel.height)];
  const left = ((panel.width - width) >> 1) * panel.channels;
  return { left, top: (panel.height - rows) >> 1, columns: width * panel.channels, rows };
}

function seePicture(plan: Plan, { levels, trace, glass }: Shown): PictureSight {
  const shadow = castShadow(plan, trace, glass, levels);
  const seen = seenPicture(plan, glass.levels, plan.config.glass.electrodes && shadow.shifts);
  const cycles = grayPeriodCycles(plan);
  if (cycles === 1) return { levels, seen, shadow };
  const patch = animatedPatch(plan, cycles);
  const drives = cycleDrives(plan, { ...trace, slots: cycles * plan.sequence.slotsPerCycle }, patch);
  return { levels, seen, shadow, cycles: { patch, drives } };
}

/** The picture on the golden model's pins, for a period or else a gray period. Absent if even that is too long. */
export function showWithoutSimulator(plan: Plan, picture: Picture): Shown | undefined {
  const { sequence, panel } = plan;
  const slots = [sequence.slotsPerPeriod, grayPeriodCycles(plan) * sequence.slotsPerCycle].find(
    (count) => count * stepsPerSlot(plan) * panel.halves * panel.columns <= MOST_CODES,
  );
  if (slots === undefined) return undefined;
  const levels = grayLevels(plan, inputValues(plan, picture));
  const trace = goldenTrace(plan, levels, { firstSlot: 0, slots });
  return { levels, trace, glass: integrateGlass(plan, trace) };
}

export function see(plan: Plan, shown?: Shown): Sight {
  return {
    response: frameResponse(plan),
    shimmer: shimmerCost(plan) <= MOST_CODES ? flatShimmer(plan) : undefined,
    picture: shown && seePicture(plan, shown),
  };
}

export function sightFigures({ response, shimmer, picture }: Sight): SightFigures {
  return {
    ...response,
    shimmer: shimmer?.mean ?? null,
    worstShimmer: shimmer?.worst ?? null,
    shadow: picture?.shadow.worst ?? null,
  };
}
