/** Overlapping scan (JP 2546210). */
import type { Plan } from "../../plan/plan.js";
import { type ColumnCoder, scanSteps } from "./coder.js";

/** The sum of the `window` − 1 entries above `index` in its column, within its half. The half's top row repeats above itself. */
export function sumAbove({ panel, rows }: Plan, values: Uint8Array, index: number): number {
  const rowsAbove = Math.floor(index / panel.columns) % panel.rows;
  let sum = 0;
  for (let back = 1; back < rows.window; back++) sum += values[index - Math.min(back, rowsAbove) * panel.columns];
  return sum;
}

/** Y′: what is sent for each row, so that the window's mean comes as near to its level as it can. */
export function sentLevels(plan: Plan, levels: Uint8Array): Uint8Array {
  if (!plan.config.gray.precompensate) return levels;
  // The lead-in sends the top row as it is.
  const sent = Uint8Array.from(levels);
  for (let index = 0; index < levels.length; index++) {
    const wanted = plan.rows.window * levels[index] - sumAbove(plan, sent, index);
    sent[index] = Math.min(plan.gray.topLevel, Math.max(0, wanted));
  }
  return sent;
}

export function overlapCoder(plan: Plan, levels: Uint8Array): ColumnCoder {
  const steps = scanSteps(plan);
  const sent = sentLevels(plan, levels);
  const { columns } = plan.panel;
  return ({ step, pattern }, half, codes) => {
    const [row] = steps[half][step].rows;
    for (let column = 0; column < columns; column++) {
      const level = row === undefined ? 0 : sent[row * columns + column];
      codes[column] = pattern ? plan.gray.topLevel - level : level;
    }
  };
}
