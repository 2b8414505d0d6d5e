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
  const slotsPerFlip = invertSlots || invertCycles * slotsPerCycle;
  const flips = invertRestarts
    ? periodsIn(slot, grayPeriod) + periodsIn(slot % grayPeriod, slotsPerFlip)
    : periodsIn(slot, slotsPerFlip);
  return flips % 2 === 0 ? 1 : -1;
}

/** The run of the code's vectors that a slot's scan gives to every step. */
function scanOf({ sequence, rows }: Plan, slotOfCycle: number): { firstVector: number; vectors: number } {
  const vectorsSpent = periodsIn(slotOfCycle, rows.stepsPerScan);
  if (sequence.vectorsPerVisit === 1) return { firstVector: vectorsSpent, vectors: 1 };
  let [scan, firstVector] = [0, 0];
  while (firstVector + sequence.visits[scan] <= vectorsSpent) firstVector += sequence.visits[scan++];
  return { firstVector, vectors: sequence.visits[scan] };
}

/** `slot` counts from 0 after reset. */
export function describeSlot(plan: Plan, slot: number): Slot {
  const { sequence, code, gray, rows } = plan;
  const cycle = periodsIn(slot, sequence.slotsPerCycle);
  const slotOfCycle = slot % sequence.slotsPerCycle;
  const { firstVector, vectors } = scanOf(plan, slotOfCycle);
  const slotOfScan = slotOfCycle - firstVector * rows.stepsPerScan;
  const step = periodsIn(slotOfScan, vectors);
  const visitSlot = slotOfScan % vectors;
  const vector = (firstVector + visitSlot + periodsIn(step, sequence.shiftEvery)) % code.vectors;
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
