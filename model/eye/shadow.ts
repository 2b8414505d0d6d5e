/** Shadows: dots of one gray that differ, because each loses its own share of the drive in the electrodes. */
import type { Plan } from "../../plan/plan.js";
import type { Glass } from "../glass.js";
import type { Picture } from "../picture.js";
import type { Trace } from "../trace.js";
import { electrodeDrives } from "./electrode-drive.js";
import { type Electrodes, meanSquares } from "./network.js";

/** Its figures are shares of the step from off to on, and the arrays are height × columns. */
export interface Shadow {
  /** The widest gap between two dots of one row that should be the same gray. */
  readonly worst: number;
  /** How far each dot is from the ideal glass, once the supply is turned up to make good the mean loss. */
  readonly shifts: Float64Array;
  /** How far each dot is from the mean of the dots that should be the same gray. */
  readonly unevenness: Float32Array;
  /** The time that it took to work out. */
  readonly seconds: number;
}

/** Estimates for 0.3 mm pixels and a 5 µm gap. On 320×240 they give lags of 1 µs along a row and 0.7 µs down a column. */
const USUAL = { rowOhms: 2400, columnOhms: 2200, pixelPicofarads: 1.3 };

export function electrodesOf({ config, panel }: Plan): Electrodes {
  const set = config.glass.electrodes;
  return {
    rowOhms: set?.rowOhms ?? USUAL.rowOhms,
    columnOhms: set?.columnOhms ?? USUAL.columnOhms,
    dotFarads: 1e-12 * (set?.dotPicofarads ?? USUAL.pixelPicofarads / panel.channels),
  };
}

/** Each dot's mean square behind the electrodes' resistance, for a trace that repeats. */
export function resistiveGlass(plan: Plan, trace: Trace): Float64Array {
  const { rows, columns, height } = plan.panel;
  const squares = new Float64Array(height * columns);
  for (const [half, drive] of electrodeDrives(plan, trace).entries())
    squares.set(meanSquares(drive, electrodesOf(plan)), half * rows * columns);
  return squares;
}

function sumOf(values: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += values[index];
  return sum;
}

/** A pattern's shadow runs up and down its columns, and so shows against the dots to its left and right. */
function widestGap({ panel, gray }: Plan, shifts: Float64Array, levels: Uint8Array): number {
  const [least, most] = [new Float64Array(gray.topLevel + 1), new Float64Array(gray.topLevel + 1)];
  let widest = 0;
  for (let first = 0; first < shifts.length; first += panel.columns) {
    least.fill(Number.POSITIVE_INFINITY);
    most.fill(Number.NEGATIVE_INFINITY);
    for (let dot = first; dot < first + panel.columns; dot++) {
      const level = levels[dot];
      least[level] = Math.min(least[level], shifts[dot]);
      most[level] = Math.max(most[level], shifts[dot]);
      widest = Math.max(widest, most[level] - least[level]);
    }
  }
  return widest;
}

function unevennessOf({ gray }: Plan, shifts: Float64Array, levels: Uint8Array): Float32Array {
  const [sums, counts] = [new Float64Array(gray.topLevel + 1), new Float64Array(gray.topLevel + 1)];
  for (let dot = 0; dot < shifts.length; dot++) {
    sums[levels[dot]] += shifts[dot];
    counts[levels[dot]]++;
  }
  const unevenness = new Float32Array(shifts.length);
  for (let dot = 0; dot < shifts.length; dot++) unevenness[dot] = shifts[dot] - sums[levels[dot]] / counts[levels[dot]];
  return unevenness;
}

/** `ideal` is the ideal glass under the same trace, and `levels` says which dots should be the same gray. */
export function castShadow(plan: Plan, trace: Trace, ideal: Glass, levels: Uint8Array): Shadow {
  const started = performance.now();
  const shifts = resistiveGlass(plan, trace);
  const reached = sumOf(shifts);
  const gain = reached > 0 ? sumOf(ideal.meanSquare) / reached : 1;
  const step = plan.voltages.onVolts ** 2 - plan.voltages.offVolts ** 2;
  for (let dot = 0; dot < shifts.length; dot++) shifts[dot] = (gain * shifts[dot] - ideal.meanSquare[dot]) / step;
  const [worst, unevenness] = [widestGap(plan, shifts, levels), unevennessOf(plan, shifts, levels)];
  return { worst, shifts, unevenness, seconds: (performance.now() - started) / 1000 };
}

/** The unevenness that a picture of the shadows draws as full white, or as black. */
export const SHADOW_SCALE = 0.1;

/** The shadows alone, on a gray of 128. */
export function shadowPicture({ panel: { width, height, channels } }: Plan, { unevenness }: Shadow): Picture {
  const samples = new Uint8ClampedArray(unevenness.length);
  for (let dot = 0; dot < samples.length; dot++) samples[dot] = 128 + (127 * unevenness[dot]) / SHADOW_SCALE;
  return { width, height, channels, samples: new Uint8Array(samples.buffer) };
}
