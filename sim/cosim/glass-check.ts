import type { SlotVolts } from "../../model/drivers.js";
import { type Glass, integrateGlass, intendedLevels } from "../../model/glass.js";
import type { Trace } from "../../model/trace.js";
import { showNumber } from "../../plan/numbers.js";
import type { Plan } from "../../plan/plan.js";
import { withoutWaits } from "./waits.js";

export interface GlassCheck {
  readonly glass: Glass;
  /** The furthest that a pixel is from its level, in levels. */
  readonly worstLevelError: number;
  readonly worstDcVolts: number;
  readonly faults: readonly string[];
}

/** Room for floating-point rounding, and no more. */
const EXACT_LEVELS = 1e-5;
const EXACT_VOLTS = 1e-8;

function worst(values: Float64Array): { size: number; index: number } {
  let index = 0;
  for (let other = 1; other < values.length; other++)
    if (!(Math.abs(values[other]) <= Math.abs(values[index]))) index = other;
  return { size: Math.abs(values[index]), index };
}

/** The glass knows nothing of the golden model: from one period of pins it must get the picture back, with no DC. */
export function checkGlass(
  plan: Plan,
  period: Trace,
  levels: Uint8Array,
  slotVolts?: Iterable<[number, SlotVolts]>,
): GlassCheck {
  const glass = integrateGlass(plan, withoutWaits(plan, period), slotVolts);
  const error = worst(intendedLevels(plan, levels).map((level, index) => glass.levels[index] - level));
  const dc = worst(glass.dc);
  const { columns } = plan.panel;
  const place = (index: number): string => `column ${index % columns} of row ${Math.floor(index / columns)}`;
  const rounding = plan.gray.amplitude?.worstErrorLevels ?? 0;
  const allowed = rounding && !plan.config.gray.correction ? Number.POSITIVE_INFINITY : rounding + EXACT_LEVELS;
  const faults = [
    !(error.size <= allowed) &&
      `On the glass, ${place(error.index)} is ${showNumber(error.size, 4)} levels from its gray level.`,
    !(dc.size <= EXACT_VOLTS * plan.voltages.rowVolts) &&
      `On the glass, ${place(dc.index)} has ${dc.size.toPrecision(3)} V of DC.`,
  ].filter((fault) => fault !== false);
  return { glass, worstLevelError: error.size, worstDcVolts: dc.size, faults };
}
