import { InputError } from "../config/errors.js";
import { showNumber } from "../plan/numbers.js";

const MOST_CLOCKS = 2e9;
const MOST_CODES = 1e9;

export interface RunLength {
  /** Edges of the fastest clock. */
  readonly clocks: number;
  /** Column codes that are recorded. */
  readonly codes: number;
}

/** Refuses a run that would take hours, or more memory than a machine has. `cure` is a sentence or two for the user. */
export function refuseLongRun({ clocks, codes }: RunLength, cure: string): void {
  if (clocks <= MOST_CLOCKS && codes <= MOST_CODES) return;
  throw new InputError(
    `The run takes ${showNumber(clocks, 0)} clocks and ${showNumber(codes, 0)} codes, ` +
      `and sim stops at ${showNumber(MOST_CLOCKS)} and ${showNumber(MOST_CODES)}. ${cure}`,
  );
}
