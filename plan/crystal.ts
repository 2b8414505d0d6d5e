/** A model of the liquid crystal: a first-order lag on V², into a logistic transmission curve. */
export interface Cell {
  /** The lag's time constant, as a share of the response time. */
  readonly lag: number;
  /** The rise in RMS, in thresholds, that multiplies the odds of transmission by e. */
  readonly width: number;
}

/** Fitted to contrast measured in EP 0 522 510: see docs/response.md. */
export const FITTED_CELL: Cell = { lag: 0.758, width: 0.00795 };

/** The RMS that gives half transmission, in thresholds: midway from off to on at the 240 rows of the patent's cells. */
export const MIDDLE = 1.033;

/** `rms` is in thresholds. Full transmission is 1. */
export function transmission({ width }: Cell, rms: number): number {
  return 1 / (1 + Math.exp((MIDDLE - rms) / width));
}
