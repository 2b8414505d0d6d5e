/** The row and column drivers: pins in, volts out. They take wiring and voltages from the plan, and no sequence. */
import type { Plan } from "../plan/plan.js";
import { rowsOfGroups } from "../plan/rows.js";
import type { Trace } from "./trace.js";

export interface SlotVolts {
  /** The voltage of every row that is not selected. */
  readonly restVolts: number;
  /** The selected rows of each half, and how far from `restVolts` each is. */
  readonly selected: readonly { readonly row: number; readonly volts: number }[];
  /** A column's voltage at the top code. At code 0 it has the opposite. */
  readonly topVolts: number;
}

const NO_VOLTS: SlotVolts = { restVolts: 0, selected: [], topVolts: 0 };

/** Follows the row token through a trace, and yields each slot's number and volts. */
export function* driverVolts({ rows, voltages, panel }: Plan, trace: Trace): Generator<[number, SlotVolts]> {
  const groups = rowsOfGroups(rows);
  const voltsOf = (slot: number, token: number): SlotVolts => {
    const plane = voltages.planes[trace.plane[slot]];
    if (!plane || !trace.displayOn[slot]) return NO_VOLTS;
    const sign = (line: number): number => ((trace.pattern[slot] >>> line) & 1 ? 1 : -1);
    // Only rows that are not selected carry the bias (EP 0 618 562 claim 12).
    const restVolts = trace.biasSign[slot] ? plane.biasVolts : -plane.biasVolts;
    return {
      restVolts,
      selected: groups
        .slice(Math.max(0, token + 1 - rows.window), token + 1)
        .flatMap((group) => group.map((row, line) => ({ row, volts: sign(line) * plane.rowVolts - restVolts }))),
      // An ordinary module applies the polarity to its columns itself.
      topVolts: panel.interface === "stn" ? -sign(0) * plane.columnVolts : plane.columnVolts,
    };
  };
  let token = Number.POSITIVE_INFINITY;
  for (let slot = 0; slot < trace.slots; slot++) {
    token = trace.frame[slot] ? 0 : token + trace.rowStep[slot];
    yield [slot, voltsOf(slot, token)];
  }
}

/** Under pulse-width drive a column is always at ±Vc, and its code sets only the mean. */
export function isPulseWidth({ gray }: Plan): boolean {
  return gray.needs.pulseWidths;
}
