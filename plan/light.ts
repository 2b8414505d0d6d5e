/** The glass's own curve: how much light each gray level lets through. The sRGB tone table is its inverse. */
import { FITTED_CELL, MIDDLE, transmission } from "./crystal.js";
import { type FrcPattern, isOnInStep } from "./frc/pattern.js";
import { total, upTo } from "./numbers.js";

/** The parts of a plan that the curve depends on. */
export interface LitGlass {
  readonly config: { readonly glass: { readonly responseMs: number } };
  readonly gray: { readonly topLevel: number; readonly phases: number; readonly frc?: FrcPattern };
  readonly panel: { readonly rows: number };
  readonly rows: { readonly window: number; readonly stepsPerScan: number };
  readonly sequence: { readonly scansPerCycle: number; readonly cyclesPerPhase: number };
  readonly voltages: {
    readonly offVolts: number;
    readonly selectionRatio: number;
    readonly planes: readonly { readonly rowVolts: number; readonly columnVolts: number; readonly biasVolts: number }[];
  };
  readonly refreshHz: number;
}

/** A dot's mean V² during one gray phase, in thresholds squared. */
interface PhaseDrive {
  /** The part from its column, which is there all the time. */
  readonly steady: number;
  /** The part that comes in a pulse whenever its row is selected. */
  readonly pulsed: number;
}

/** More pulses than this in a phase leave too little ripple to matter. */
const MOST_PULSES = 16;

export function srgbToLight(share: number): number {
  return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4;
}

export function lightToSrgb(light: number): number {
  return light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055;
}

/** Glass for fewer than 240 rows is made less steep, so that its curve spans what so few rows can drive. */
function steepnessFor(rows: number): number {
  const root = Math.sqrt(Math.max(2, rows));
  return Math.min(1, (2 * (MIDDLE - 1)) / (Math.sqrt((root + 1) / (root - 1)) - 1));
}

function phaseDrives({ gray, rows, voltages }: LitGlass, level: number, shift: number): PhaseDrive[] {
  const mean = (values: readonly number[]): number => total(values) / values.length;
  const step = voltages.selectionRatio ** 2 - 1;
  const planes = voltages.planes.map(({ rowVolts, columnVolts, biasVolts }) => ({
    row: ((rowVolts / voltages.offVolts) ** 2 * rows.window) / rows.stepsPerScan,
    bias: (biasVolts / voltages.offVolts) ** 2,
    column: columnVolts ** 2,
    weight: rowVolts * columnVolts,
  }));
  const [row, bias, column, weight] = (["row", "bias", "column", "weight"] as const).map((part) =>
    mean(planes.map((plane) => plane[part])),
  );
  // Midway from off to on, what the rows and the bias do not supply comes from the column.
  const ofColumn = 1 + step / 2 - row - bias;
  return upTo(gray.phases).map((phase) => {
    const plane = planes[phase % planes.length];
    const ofBit = gray.frc ? Number(isOnInStep(gray.frc, level, phase)) : (level >> phase) & 1;
    const on = gray.phases > 1 ? ofBit : level / gray.topLevel;
    return {
      steady: (ofColumn * plane.column) / column + plane.bias + shift * step,
      pulsed: plane.row + ((on - 0.5) * step * plane.weight) / weight,
    };
  });
}

/**
 * The mean light through a dot at `level`, as a share of full transmission. `shift` moves its mean square by that share
 * of the step from off to on. The liquid crystal jumps at each selection pulse and sinks until the next, which flattens
 * the curve.
 */
export function meanLight(glass: LitGlass, level: number, shift: number = 0): number {
  const { sequence, refreshHz, config } = glass;
  const pulses = Math.min(MOST_PULSES, sequence.scansPerCycle * sequence.cyclesPerPhase);
  const samples = Math.ceil(MOST_PULSES / pulses);
  const lagSeconds = (FITTED_CELL.lag * config.glass.responseMs) / 1000;
  const lagsPerSample = sequence.cyclesPerPhase / refreshHz / lagSeconds / pulses / samples;
  const pull = -Math.expm1(-lagsPerSample);
  const drives = phaseDrives(glass, level, shift);
  const follow = (start: number, visit?: (square: number) => void): number => {
    let square = start;
    for (const { steady, pulsed } of drives) {
      for (let sample = 0; sample < pulses * samples; sample++) {
        square += pull * (steady + (sample % samples === 0 ? pulsed * samples : 0) - square);
        visit?.(square);
      }
    }
    return square;
  };
  const count = drives.length * pulses * samples;
  const steepness = steepnessFor(glass.panel.rows);
  let light = 0;
  // The lag is linear, so one pass from rest gives the state that a pass brings back to itself.
  follow(follow(0) / -Math.expm1(-count * lagsPerSample), (square) => {
    light += transmission(FITTED_CELL, 1 + steepness * (Math.sqrt(Math.max(0, square)) - 1));
  });
  return light / count;
}
