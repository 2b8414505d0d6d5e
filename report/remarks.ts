/** The figures of what a person sees, in plain words: what is good or poor, and which key improves it. */
import { InputError } from "../config/errors.js";
import { seenValue } from "../model/eye/seen.js";
import type { Shimmer } from "../model/eye/shimmer.js";
import type { Sight } from "../model/eye.js";
import { changed } from "../plan/draft.js";
import { SIMPLEST_GRAY } from "../plan/gray-methods.js";
import { showHz, showNumber } from "../plan/numbers.js";
import { type Plan, planOrRefusal } from "../plan/plan.js";
import { FIGURES } from "./figures.js";

export interface Remark {
  readonly topic: string;
  readonly grade: "good" | "fair" | "poor";
  /** What the figure is, and what it would look like. */
  readonly finding: string;
  /** What to change. Empty if the grade is good. */
  readonly cure: string;
}

export const CAUTION = "These figures come from models. They rank designs, and have not been held against a panel.";

/** Where "good" ends, and where "poor" begins. The limits are a judgement, but for shimmer's threshold of sight. */
const LIMITS = { shimmer: [1, 5], toneError: [10, 25], blackLight: [1 / 50, 1 / 20], shadow: [0.05, 0.15] } as const;
/** A dot's swing below this is calm. Above it, the eye fuses the pulses only if they come fast enough. */
const CALM_FLICKER = 0.25;
const FUSION_HZ = 60;
const MID_GRAY = 128;

type Cure = string | false;

function gradeOf(value: number, [good, fair]: readonly [number, number]): Remark["grade"] {
  return value <= good ? "good" : value <= fair ? "fair" : "poor";
}

function remark(topic: string, grade: Remark["grade"], finding: string, cures: readonly Cure[]): Remark {
  const open = cures.filter((cure) => cure !== false);
  const cure = open.length > 0 ? `To improve it, ${open.join(", or ")}.` : "No key of this design improves it.";
  return { topic, grade, finding, cure: grade === "good" ? "" : cure };
}

/** The cure `words`, unless the plan would refuse the design with `path` set to `value`. */
function ifAccepted({ config }: Plan, path: string, value: unknown, words: string): Cure {
  return !(planOrRefusal(changed(config, { [path]: value })) instanceof InputError) && words;
}

function fasterRefresh({ gray }: Plan): string {
  return `raise drive.refreshHz${gray.needs.framePerCycle ? " and input.frameHz" : ""}`;
}

/** More pulses, each smaller, are the cure for frame response. */
function smallerPulses(plan: Plan): Cure[] {
  const { panel, rows, sequence } = plan;
  const canSelectMore = panel.interface === "mls" && rows.window === 1 && !plan.config.drive.virtualRow;
  const fewerVectors = "set drive.vectorsPerVisit to 1";
  return [
    fasterRefresh(plan),
    canSelectMore && rows.lines < 7 && ifAccepted(plan, "drive.lines", rows.lines + 1, "raise drive.lines"),
    rows.lines > 1 &&
      sequence.scansPerCycle < plan.code.vectors &&
      ifAccepted(plan, "drive.vectorsPerVisit", 1, fewerVectors),
  ];
}

function onShimmer(plan: Plan, { mean, worst, byLevel }: Shimmer): Remark {
  const { frc, needs, phases, topLevel } = plan.gray;
  if (phases === 1) return remark("Shimmer", "good", "None: every cycle shows the same picture.", []);
  const visible = byLevel.filter((shimmer) => shimmer > LIMITS.shimmer[0]).length;
  const effect =
    visible === 0
      ? "Every gray should look steady."
      : `${visible} of the ${topLevel - 1} grays may be seen to crawl, level ${byLevel.indexOf(worst)} most.`;
  const finding = `Mean ${showNumber(mean, 2)} and worst ${showNumber(worst, 2)}, where 1 is just visible. ${effect}`;
  return remark("Shimmer", gradeOf(worst, LIMITS.shimmer), finding, [
    frc?.name === "table-3" && phases > 3 && ifAccepted(plan, "gray.pattern", "smooth", 'set gray.pattern to "smooth"'),
    fasterRefresh(plan),
    phases > 3 &&
      `lower gray.${plan.config.gray.levels ? "levels" : "bits"} and keep input.bits, so that dither fills in`,
    needs.planeVoltages && ifAccepted(plan, "gray.method", SIMPLEST_GRAY, `try gray.method "${SIMPLEST_GRAY}"`),
  ]);
}

function onTone(plan: Plan): Remark {
  const { gray } = plan.config;
  const seen = Math.round(seenValue(plan, MID_GRAY));
  const grade = gradeOf(Math.abs(seen - MID_GRAY), LIMITS.toneError);
  const look = grade === "good" ? "keep their tones" : seen > MID_GRAY ? "look washed out" : "look dark";
  return remark("Tone", grade, `A gray of sRGB ${MID_GRAY} comes out as ${seen}, so photographs ${look}.`, [
    gray.gamma !== "srgb" && ifAccepted(plan, "gray.gamma", "srgb", 'set gray.gamma to "srgb"'),
    gray.dither === false && "turn gray.dither on",
    gray.gamma === "srgb" && (seenValue(plan, 0) > MID_GRAY ? "improve the contrast" : "raise input.bits or gray.bits"),
  ]);
}

function onContrast(plan: Plan, contrast: number): Remark {
  const grade = gradeOf(1 / contrast, LIMITS.blackLight);
  const look = { good: "black stays dark", fair: "black is a little gray", poor: "the picture looks faded" }[grade];
  return remark("Contrast", grade, `It is ${FIGURES.contrast.show(contrast)}, so ${look}.`, [
    ...smallerPulses(plan),
    plan.config.drive.voltageRatio !== undefined && "bring drive.voltageRatio nearer to its default",
    plan.panel.halves === 1 &&
      plan.panel.rows > 240 &&
      ifAccepted(plan, "panel.scan", "dual", 'use a panel with panel.scan "dual"'),
  ]);
}

function onFlicker(plan: Plan, flicker: number): Remark {
  const pulseHz = plan.refreshHz * plan.sequence.scansPerCycle;
  const grade = flicker <= CALM_FLICKER ? "good" : pulseHz >= FUSION_HZ ? "fair" : "poor";
  const effect = {
    good: "That is calm.",
    fair: `Its row is selected at ${showHz(Math.round(pulseHz))}, too fast for most eyes, but a camera may show bands.`,
    poor: `Its row is selected at only ${showHz(Math.round(pulseHz))}, slowly enough to be seen.`,
  }[grade];
  const causes = plan.gray.phases > 1 ? "selection pulses and gray pattern" : "selection pulses";
  const finding = `One dot's light swings by ${FIGURES.flicker.show(flicker)} of white, with its ${causes}. ${effect}`;
  return remark("Flicker", grade, finding, smallerPulses(plan));
}

function onShadow(plan: Plan, shadow: number): Remark {
  const { rows, config, sequence } = plan;
  const grade = gradeOf(shadow, LIMITS.shadow);
  const look = { good: "are faint", fair: "may show above and below patterns", poor: "will show" }[grade];
  const gap = `In this picture, dots of one gray differ by up to ${FIGURES.shadow.show(shadow)} of the step from off to on`;
  const source = config.glass.electrodes ? "" : " The electrodes are estimated: glass.electrodes sets them.";
  return remark("Shadows", grade, `${gap}, so streaks ${look}.${source}`, [
    "lower drive.refreshHz",
    rows.lines === 1 &&
      rows.window === 1 &&
      sequence.invertSlots === 0 &&
      ifAccepted(plan, "drive.inversion", 13, "try drive.inversion 13"),
    rows.lines > 1 && sequence.rotateCycles === 0 && ifAccepted(plan, "drive.rotateRows", true, "try drive.rotateRows"),
    rows.lines > 1 && sequence.shiftEvery === 0 && ifAccepted(plan, "drive.shiftEvery", 2, "try drive.shiftEvery 2"),
  ]);
}

export function remarksOn(plan: Plan, { response, shimmer, picture }: Sight): Remark[] {
  return [
    shimmer && onShimmer(plan, shimmer),
    // Fewer input values than this are no photograph.
    plan.gray.inputBits >= 3 ? onTone(plan) : undefined,
    onContrast(plan, response.contrast),
    onFlicker(plan, response.flicker),
    picture && onShadow(plan, picture.shadow.worst),
  ].filter((made) => made !== undefined);
}
