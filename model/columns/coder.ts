import type { Plan } from "../../plan/plan.js";
import { rowsOfGroups } from "../../plan/rows.js";
import type { Slot } from "../slots.js";
import type { Trace } from "../trace.js";

/** Fills `codes` with a slot's code for each column of one half. */
export type ColumnCoder = (slot: Slot, half: number, codes: Trace["codes"]) => void;

export interface Step {
  /** The rows of the whole panel whose data it carries, by line; the first row in a lead-in step. Lines beyond them are off pixels. */
  readonly rows: readonly number[];
  /** The lines before the cancelled ones. */
  readonly activeLines: number;
}

/** By half, and then by step. */
export function scanSteps({ rows, panel }: Plan): Step[][] {
  const groups = rowsOfGroups(rows);
  const segments = rows.segments.flatMap((segment) => Array.from({ length: segment.steps }, () => segment));
  return Array.from({ length: panel.halves }, (_, half) =>
    segments.map(({ cancelled }, step) => ({
      rows: (groups[Math.max(0, step - (rows.window - 1))] ?? []).map((row) => half * panel.rows + row),
      activeLines: rows.lines - cancelled,
    })),
  );
}
