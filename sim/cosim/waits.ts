/** A scan that runs in step with its input lengthens a blank slot at the end of each cycle. */
import { driverVolts } from "../../model/drivers.js";
import type { Trace } from "../../model/trace.js";
import { showNumber } from "../../plan/numbers.js";
import type { Plan } from "../../plan/plan.js";

/** The clocks that so many slots take once the scan is in step, or a little more. */
export function clocksOfSlots({ schedule, sequence, inStep }: Plan, slots: number): number {
  const waits = inStep
    ? (Math.ceil(slots / sequence.slotsPerCycle) + 1) * inStep.waitClocks + inStep.mostWaitClocks
    : 0;
  return slots * schedule.slotClocks + waits;
}

/** The waits add the same to every pixel, which `checkWaits` sees to. Without them the glass must be exact. */
export function withoutWaits({ schedule, sequence, inStep }: Plan, trace: Trace): Trace {
  if (!inStep) return trace;
  const waits = (slot: number): boolean => slot % sequence.slotsPerCycle === inStep.waitSlot;
  return { ...trace, clocks: trace.clocks.map((clocks, slot) => (waits(slot) ? schedule.slotClocks : clocks)) };
}

/** In a wait no row is selected and all columns are alike, and the charge that the waits leave on the glass is bounded. */
export function checkWaits(plan: Plan, trace: Trace): string[] {
  const { inStep, schedule, gray, voltages } = plan;
  if (!inStep) return [];
  const columns = trace.codes.length / trace.slots;
  const mostCharge = inStep.mostWaitClocks * voltages.columnVolts * (1 + 1e-9);
  let charge = 0;
  for (const [slot, { selected, topVolts }] of driverVolts(plan, trace)) {
    const waited = trace.clocks[slot] - schedule.slotClocks;
    if (waited === 0) continue;
    const codes = trace.codes.subarray(slot * columns, (slot + 1) * columns);
    if (selected.length > 0 || codes.some((code) => code !== codes[0]))
      return [`The scan waited for the input in slot ${slot}, which is not blank.`];
    charge += waited * topVolts * ((2 * codes[0]) / gray.topCode - 1);
    if (Math.abs(charge) > mostCharge)
      return [`By slot ${slot}, waiting for the input had put DC on the glass: ${showNumber(charge, 0)} V × clocks.`];
  }
  return [];
}
