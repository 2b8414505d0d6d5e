/** Shimmer: how visible a flat gray's changes from cycle to cycle are. About 1 is the threshold of sight. */
import { contrastOfSwing, foldedFrequency, visibility } from "../../plan/eye.js";
import { total, upTo } from "../../plan/numbers.js";
import type { Plan } from "../../plan/plan.js";
import { goldenTrace } from "../golden.js";
import { cycleDrives, grayPeriodCycles } from "./cycles.js";
import { harmonicPower, SIDE, turnsAt } from "./spectrum.js";

export interface Shimmer {
  /** Over the grays, which are all levels but off and on. */
  readonly mean: number;
  readonly worst: number;
  /** From level 0 up. */
  readonly byLevel: readonly number[];
}

/** With more grays than this, a sample of them is rated and the rest are interpolated. */
const MOST_RATED = 30;

/** A Hann window over `size` dots, scaled so that a transform of SIDE dots keeps the mean square. */
function hann(size: number): number[] {
  const bell = upTo(size).map((dot) => (size < 3 ? 1 : 1 - Math.cos((2 * Math.PI * dot) / size)));
  const scale = Math.sqrt(SIDE * total(bell.map((weight) => weight ** 2)));
  return bell.map((weight) => weight / scale);
}

type DriveAt = (cycle: number, x: number, y: number) => number;

/** The patch in each cycle, less its mean and times the window. */
function windowedFrames(
  cycles: number,
  window: Float64Array,
  driveAt: DriveAt,
): { frames: Float64Array[]; mean: number } {
  const frames = upTo(cycles).map(() => new Float64Array(window.length));
  let sum = 0;
  for (let cycle = 0; cycle < cycles; cycle++) {
    for (let dot = 0; dot < window.length; dot++) {
      const drive = driveAt(cycle, dot % SIDE, Math.floor(dot / SIDE));
      frames[cycle][dot] = drive;
      sum += drive;
    }
  }
  const mean = sum / (cycles * window.length);
  for (const frame of frames)
    for (let dot = 0; dot < frame.length; dot++) frame[dot] = (frame[dot] - mean) * window[dot];
  return { frames, mean };
}

/**
 * Gives a function that rates a flat field. It takes the drive of dot (x, y) in each of the `cycles` of a period, from 0
 * for off to 1 for on, on a patch of 32 dots by `rows`.
 */
export function shimmerMeter(cycles: number, cycleHz: number, rows: number = SIDE): (driveAt: DriveAt) => number {
  const fineness = upTo(SIDE).map((place) => foldedFrequency(turnsAt(place), SIDE));
  const weights = upTo((cycles >> 1) + 1).map((harmonic) => {
    // The harmonics above the middle one mirror those below it.
    const copies = harmonic === 0 || 2 * harmonic === cycles ? 1 : 2;
    const weigh = (across: number, down: number): number =>
      copies * (visibility((harmonic / cycles) * cycleHz, Math.hypot(across, down)) / cycles) ** 2;
    return Float64Array.from(fineness.flatMap((down) => fineness.map((across) => weigh(across, down))));
  });
  const across = hann(SIDE);
  const window = Float64Array.from(hann(rows).flatMap((down) => across.map((weight) => weight * down)));
  return (driveAt) => {
    const { frames, mean } = windowedFrames(cycles, window, driveAt);
    let seen = 0;
    for (const [harmonic, weight] of weights.entries()) {
      const power = harmonicPower(frames, harmonic);
      for (let bin = 0; bin < power.length; bin++) seen += power[bin] * weight[bin];
    }
    return Math.sqrt(seen) * contrastOfSwing(Math.min(1, Math.max(0, mean)));
  };
}

/** The sample is densest among the dark grays, where shimmer is greatest and changes fastest. */
function ratedLevels(topLevel: number): number[] {
  const grays = topLevel - 1;
  if (grays <= MOST_RATED) return upTo(grays).map((gray) => gray + 1);
  const last = MOST_RATED / 2 - 1;
  return upTo(last + 1).map((sample) => 1 + sample + Math.round((grays - 1 - last) * (sample / last) ** 2));
}

/** Rates the pins that flat fields give. A color panel's figures are those of one color alone. */
function rateLevels(plan: Plan, levels: readonly number[]): number[] {
  const { height } = plan.panel;
  const columns = SIDE * levels.length;
  const sideBySide: Plan = { ...plan, panel: { ...plan.panel, width: columns, columns, channels: 1 } };
  const fields = new Uint8Array(columns * height);
  const row = Uint8Array.from({ length: columns }, (_, column) => levels[Math.floor(column / SIDE)]);
  for (let y = 0; y < height; y++) fields.set(row, y * columns);
  const patch = { left: 0, top: 0, columns, rows: Math.min(SIDE, height) };
  const slots = plan.sequence.slotsPerCycle;
  const drives = upTo(grayPeriodCycles(plan)).flatMap((cycle) =>
    cycleDrives(sideBySide, goldenTrace(sideBySide, fields, { firstSlot: cycle * slots, slots }), patch),
  );
  const rate = shimmerMeter(drives.length, plan.refreshHz, patch.rows);
  return levels.map((_, field) => rate((cycle, x, y) => drives[cycle][y * columns + field * SIDE + x]));
}

/** The column codes that `flatShimmer` works through. */
export function shimmerCost(plan: Plan): number {
  const columns = plan.gray.phases > 1 ? SIDE * ratedLevels(plan.gray.topLevel).length * plan.panel.halves : 0;
  return columns * plan.sequence.slotsPerCycle * grayPeriodCycles(plan);
}

export function flatShimmer(plan: Plan): Shimmer {
  const { topLevel, phases } = plan.gray;
  const byLevel = Array<number>(topLevel + 1).fill(0);
  // With one phase, every cycle is like the last.
  if (phases === 1) return { mean: 0, worst: 0, byLevel };
  const levels = ratedLevels(topLevel);
  const rated = rateLevels(plan, levels);
  for (const [sample, level] of levels.entries()) {
    const gap = (levels[sample + 1] ?? topLevel) - level;
    const rise = (rated[sample + 1] ?? 0) - rated[sample];
    for (const above of upTo(gap)) byLevel[level + above] = rated[sample] + (rise * above) / gap;
  }
  return { mean: total(byLevel) / (topLevel - 1), worst: Math.max(...byLevel), byLevel };
}
