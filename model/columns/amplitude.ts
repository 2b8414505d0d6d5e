import type { AmplitudePlan } from "../../plan/amplitude.js";
import type { Plan } from "../../plan/plan.js";
import { type ColumnCoder, scanSteps } from "./coder.js";

/** The D/A word of plan/amplitude.ts. */
export function amplitudeCoder(plan: Plan, levels: Uint8Array, amplitude: AmplitudePlan): ColumnCoder {
  const { fractionBits, dacBits, droppedBits } = amplitude;
  const steps = scanSteps(plan);
  const { topLevel } = plan.gray;
  const { columns } = plan.panel;
  const [unit, middle] = [2 ** fractionBits, 2 ** (dacBits + droppedBits - 1)];
  return ({ step, pattern, spare }, half, codes) => {
    const { rows, activeLines } = steps[half][step];
    for (let column = 0; column < columns; column++) {
      let sum = 0;
      let shortfall = 0;
      for (let line = 0; line < activeLines; line++) {
        const level = line < rows.length ? levels[rows[line] * columns + column] : 0;
        sum += 2 * ((pattern >>> line) & 1 ? topLevel - level : level) - topLevel;
        shortfall += 4 * level * (topLevel - level);
      }
      const root = plan.config.gray.correction ? Math.floor(Math.sqrt(unit * unit * shortfall)) : 0;
      codes[column] = Math.floor((middle + unit * sum + (spare ? -root - 1 : root)) / 2 ** droppedBits);
    }
  };
}
