/** The drivers' voltages on one half's electrodes, as waveforms that are constant within equal steps of time. */
import { upTo } from "../../plan/numbers.js";
import type { Plan } from "../../plan/plan.js";
import { driverVolts } from "../drivers.js";
import type { Trace } from "../trace.js";
import { grayPeriodCycles } from "./cycles.js";
import type { Pulses, Repeat } from "./lag.js";

export interface ElectrodeDrive {
  readonly rows: number;
  readonly columns: number;
  readonly steps: number;
  readonly repeat: Repeat;
  readonly stepSeconds: number;
  /** The voltage of the rows that are not selected. */
  readonly restVolts: Float64Array;
  /** For each row, the steps that select it, and how far from `restVolts` it is in each. */
  readonly pulses: readonly Pulses[];
  /** The mean of the columns' voltages. */
  readonly meanColumn: Float64Array;
  /** Writes how far a column is from `meanColumn` in each step. */
  readColumn(column: number, volts: Float64Array): void;
}

/** A step is a slot or, under pulse-width drive, a tick of `gray_clk`. */
export function stepsPerSlot({ gray }: Plan): number {
  return gray.pulseSteps || 1;
}

/** Most periods go through the grays once with each polarity. Only the first half then has to be solved. */
function isMirrored(plan: Plan, { slots, pattern }: Trace): boolean {
  const half = slots / 2;
  // A bias keeps its sign when the polarity flips, and a pulse-width column is high first under both polarities.
  if (plan.sequence.biasCycles > 0 || plan.gray.pulseSteps > 0) return false;
  if (half % (grayPeriodCycles(plan) * plan.sequence.slotsPerCycle) !== 0) return false;
  const allLines = 2 ** plan.rows.lines - 1;
  return pattern.subarray(0, half).every((lines, slot) => lines + pattern[half + slot] === allLines);
}

/** One for each half: under dual scan the halves share no electrode. */
export function electrodeDrives(plan: Plan, trace: Trace): ElectrodeDrive[] {
  const { rows, columns, halves } = plan.panel;
  const { topCode, pulseSteps } = plan.gray;
  const { codes } = trace;
  const repeat = isMirrored(plan, trace) ? -1 : 1;
  const slots = repeat < 0 ? trace.slots / 2 : trace.slots;
  const ticks = stepsPerSlot(plan);
  const steps = slots * ticks;
  const [restVolts, topVolts] = [new Float64Array(steps), new Float64Array(slots)];
  const selections = upTo(rows).map(() => ({ steps: [] as number[], volts: [] as number[] }));
  for (const [slot, driven] of driverVolts(plan, { ...trace, slots })) {
    topVolts[slot] = driven.topVolts;
    for (let step = slot * ticks; step < (slot + 1) * ticks; step++) {
      restVolts[step] = driven.restVolts;
      for (const { row, volts } of driven.selected) {
        selections[row].steps.push(step);
        selections[row].volts.push(volts);
      }
    }
  }
  const pulses = selections.map((row) => ({ steps: Uint32Array.from(row.steps), volts: Float64Array.from(row.volts) }));
  const stepSeconds = plan.schedule.slotClocks / plan.clockHz / ticks;
  const [slotCodes, perCode] = [halves * columns, 2 / topCode];

  return upTo(halves).map((half) => {
    const meanColumn = new Float64Array(steps);
    const withCode = new Uint32Array(pulseSteps + 1);
    for (let slot = 0; slot < slots; slot++) {
      const first = slot * slotCodes + half * columns;
      if (pulseSteps === 0) {
        let sum = 0;
        for (let at = first; at < first + columns; at++) sum += codes[at];
        meanColumn[slot] = topVolts[slot] * ((perCode * sum) / columns - 1);
        continue;
      }
      withCode.fill(0);
      for (let at = first; at < first + columns; at++) withCode[codes[at]]++;
      for (let tick = 0, low = 0; tick < ticks; tick++) {
        low += withCode[tick];
        meanColumn[slot * ticks + tick] = topVolts[slot] * (1 - (2 * low) / columns);
      }
    }
    const readColumn = (column: number, volts: Float64Array): void => {
      for (let slot = 0, step = 0, at = half * columns + column; slot < slots; slot++, at += slotCodes) {
        // A pulse-width column is high for as many ticks as its code says, and then low.
        for (let tick = 0; tick < ticks; tick++, step++) {
          const share = pulseSteps === 0 ? perCode * codes[at] - 1 : tick < codes[at] ? 1 : -1;
          volts[step] = topVolts[slot] * share - meanColumn[step];
        }
      }
    };
    return { rows, columns, steps, repeat, stepSeconds, restVolts, pulses, meanColumn, readColumn };
  });
}
