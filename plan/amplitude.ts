import type { Config } from "../config/schema.js";
import { widthFor } from "./numbers.js";
import type { RowPlan } from "./rows.js";

/**
 * Amplitude modulation, with F = 2^bits − 1 and f = `fractionBits`. A level v counts as m = F − v on a row at +Vr, and
 * as m = v at −Vr. With R = ⌊√(4^f · Σ 4v(F − v))⌋, the D/A word is
 * 2^(dacBits − 1) + 2^f · (2Σm − L·F) + (the spare row is at +Vr ? −R − 1 : R).
 * The D/A converter's zero lies between two words, which makes R stand for R + ½: the root is rounded, not cut off.
 */
export interface AmplitudePlan {
  readonly fractionBits: number;
  readonly rootBits: number;
  readonly dacBits: number;
  /** The most that rounding can move a pixel, in gray levels, whatever else is in its column. */
  readonly worstErrorLevels: number;
}

const ERROR_BUDGET_LEVELS = 0.45;

export function planAmplitude({ lines, stepsPerScan, drivenRows }: RowPlan, bits: number): AmplitudePlan {
  const top = 2 ** bits - 1;
  // A root that is off by e moves its step's share of the column's mean square by 2Re + e², and R ≤ F√L.
  const errorWith = (fractionBits: number): number => {
    const rootError = 2 ** -(fractionBits + 1);
    return (stepsPerScan * rootError * (2 * Math.sqrt(lines) + rootError / top)) / (4 * Math.sqrt(drivenRows));
  };
  let fractionBits = 0;
  while (errorWith(fractionBits) > ERROR_BUDGET_LEVELS) fractionBits++;
  const unit = top * 2 ** fractionBits;
  return {
    fractionBits,
    rootBits: widthFor(Math.floor(unit * Math.sqrt(lines))),
    dacBits: 1 + widthFor(Math.floor(unit * Math.sqrt(lines * (lines + 1)))),
    worstErrorLevels: errorWith(fractionBits),
  };
}

/** The coder's clocks beside the one that each bit of the root takes. */
const FIXED_CODER_CLOCKS = 10;

export interface ConverterCodes {
  readonly drivenBits: number;
  readonly topCode: number;
  readonly coderClocks: number;
  readonly amplitude: AmplitudePlan;
}

/** The part of the gray plan that follows from sending D/A words. */
export function planConverterCodes(_: Config, rows: RowPlan, bits: number): ConverterCodes {
  const amplitude = planAmplitude(rows, bits);
  const coderClocks = FIXED_CODER_CLOCKS + amplitude.rootBits;
  return { drivenBits: bits, topCode: 2 ** amplitude.dacBits - 1, coderClocks, amplitude };
}
