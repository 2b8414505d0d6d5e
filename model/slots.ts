/** The order of plan/sequence.ts, worked out from a slot's number alone. */
import type { Plan } from "../plan/plan.js";

export interface Slot {
  readonly cycle: number;
  /** The step of the scan, lead-in steps and blank lines included. */
  readonly step: number;
  /** The gray phase. */
  readonly phase: number;
  readonly frame: number;
  readonly rowStep: number;
  /** Bit r is 1 if line r is at +Vr, with polarity and rotation in it. */
  readonly pattern: number;
  /** The same for the spare row of amplitude modulation. */
  readonly spare: number;
  readonly plane: number;
  readonly biasSign: number;
}

/** The whole periods in `count`. A period of 0 never ends. */
function periodsIn(count: number, period: number): number {
  return period === 0 ? 0 : Math.floor(count / period);
}

function polarity({ sequence, gray }: Plan, slot: number): number {
  const { slotsPerCycle, cyclesPerPhase, invertCycles, invertSlots, invertRestarts } = sequence;
  const grayPeriod = slotsPerCycle * cyclesPerPhase * gray.phases;
  const flips = invertRestarts
    ? periodsIn(slot, grayPeriod) + periodsIn(slot % grayPeriod, invertSlots)
    : periodsIn(slot, invertSlots || invertCycles * slotsPerCycle);
  return flips % 2 === 0 ? 1 : -1;
}

/** `slot` counts from 0 after reset. */
export function describeSlot(plan: Plan, slot: number): Slot {
  const { sequence, code, gray, rows } = plan;
  const cycle = periodsIn(slot, sequence.slotsPerCycle);
  const scan = periodsIn(slot % sequence.slotsPerCycle, sequence.slotsPerScan);
  const step = periodsIn(slot % sequence.slotsPerScan, sequence.vectorsPerVisit);
  const visitSlot = slot % sequence.vectorsPerVisit;
  const vector = (scan * sequence.vectorsPerVisit + visitSlot + periodsIn(step, sequence.shiftEvery)) % code.vectors;
  const sign = polarity(plan, slot);
  const isHigh = (matrixRow: number): number => Number(code.matrix[matrixRow][vector] === sign);
  const turns = periodsIn(cycle, sequence.rotateCycles);
  let pattern = 0;
  for (let line = 0; line < rows.lines; line++) pattern += isHigh((line + turns) % rows.lines) * 2 ** line;
  const phase = periodsIn(cycle, sequence.cyclesPerPhase) % gray.phases;
  return {
    cycle,
    step,
    phase,
    frame: Number(step === 0 && visitSlot === 0),
    rowStep: Number(visitSlot === 0),
    pattern,
    spare: gray.needs.spareRow ? isHigh(rows.lines) : 0,
    plane: gray.needs.planeVoltages ? phase : 0,
    biasSign: Number(sequence.biasCycles > 0 && periodsIn(cycle, sequence.biasCycles) % 2 === 0),
  };
}
