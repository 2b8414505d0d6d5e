import type { Config } from "../config/schema.js";
import { widthFor } from "./numbers.js";
import type { RowPlan } from "./rows.js";

/**
 * Amplitude modulation, with F = 2^bits − 1 and f = `fractionBits`. A level v counts as m = F − v on a row at +Vr, and
 * as m = v at −Vr. With R = ⌊√(4^f · Σ 4v(F − v))⌋, the full word is
 * 2^(dacBits + droppedBits − 1) + 2^f · (2Σm − L·F) + (the spare row is at +Vr ? −R − 1 : R),
 * and the D/A word is its top `dacBits` bits. The converter's zero lies between two words, so each word stands for the
 * middle of the values that it covers: the result is rounded, not cut off.
 */
export interface AmplitudePlan {
  readonly fractionBits: number;
  readonly rootBits: number;
  readonly dacBits: number;
  /** More than 0 only if the converter is too narrow for a whole sum of levels. */
  readonly droppedBits: number;
  /** Vc, in units of the voltage that one fully on pixel puts on its column. */
  readonly columnPeak: number;
  /** The most that rounding can move a pixel, in gray levels, whatever else is in its column. */
  readonly worstErrorLevels: number;
}

const ERROR_BUDGET_LEVELS = 0.45;

/** The keys that a user may set. */
interface Choices {
  readonly dacBits?: number;
  readonly voltageRatio?: number;
}

/** `precision` is the D/A word's bits after the point of 2Σm. It is negative if whole units are dropped. */
function planWithPrecision(rows: RowPlan, top: number, precision: number, { voltageRatio }: Choices): AmplitudePlan {
  const { lines, stepsPerScan, drivenRows } = rows;
  const [fractionBits, droppedBits] = [Math.max(0, precision), Math.max(0, -precision)];
  const fullScale = top * 2 ** fractionBits;
  const dacBits = 1 + widthFor(Math.floor(fullScale * Math.sqrt(lines * (lines + 1)))) - droppedBits;
  const columnPeak = (2 ** dacBits - 1) / (top * 2 ** (precision + 1));
  const pixelShare = voltageRatio ? 1 / (voltageRatio * columnPeak) : 1 / Math.sqrt(drivenRows);
  // A column that is off by e moves its step's share of the mean square by at most 2ce + e², and its RMS c is F√L.
  const rounding = 2 ** -(precision + 1);
  const crosstalk = (stepsPerScan * pixelShare * rounding * (2 * Math.sqrt(lines) + rounding / top)) / 4;
  // A rounded root lies on the spare row alone. A rounded sum also reaches the pixel while its row is selected.
  const ownError = droppedBits > 0 ? rounding / 2 : 0;
  const rootBits = widthFor(Math.floor(fullScale * Math.sqrt(lines)));
  return { fractionBits, rootBits, dacBits, droppedBits, columnPeak, worstErrorLevels: crosstalk + ownError };
}

/** With no `dacBits`, the narrowest word that holds a whole sum and keeps every pixel within half a level. */
export function planAmplitude(rows: RowPlan, bits: number, choices: Choices = {}): AmplitudePlan {
  const withPrecision = (precision: number): AmplitudePlan =>
    planWithPrecision(rows, 2 ** bits - 1, precision, choices);
  if (choices.dacBits) return withPrecision(choices.dacBits - withPrecision(0).dacBits);
  let precision = 0;
  while (withPrecision(precision).worstErrorLevels > ERROR_BUDGET_LEVELS) precision++;
  return withPrecision(precision);
}

/** The clocks that each column path adds, beside the one that each bit of the root takes. */
const FIXED_CODER_CLOCKS = { transposer: 10, counters: 2 } as const;

export interface ConverterCodes {
  readonly drivenBits: number;
  readonly topCode: number;
  readonly coderClocks: number;
  readonly amplitude: AmplitudePlan;
}

/** The part of the gray plan that follows from sending D/A words. */
export function planConverterCodes({ gray, drive }: Config, rows: RowPlan, bits: number): ConverterCodes {
  const amplitude = planAmplitude(rows, bits, { dacBits: gray.dacBits, voltageRatio: drive.voltageRatio });
  const coderClocks = FIXED_CODER_CLOCKS[drive.columnPath ?? "transposer"] + amplitude.rootBits;
  return { drivenBits: bits, topCode: 2 ** amplitude.dacBits - 1, coderClocks, amplitude };
}
