import { InputError } from "../config/errors.js";
import type { Config } from "../config/schema.js";
import type { CodePlan } from "./code.js";
import type { GrayPlan } from "./gray.js";
import { runsInStep } from "./gray-methods.js";
import { gcd, lcm, total, upTo } from "./numbers.js";
import type { RowPlan } from "./rows.js";

/**
 * The order of slots, counted from 0 after reset. Scan s of a cycle gives each step `visits[s]` slots. Slot v of step g
 * in that scan has vector (the sum of the earlier scans' visits + v + ⌊g / shiftEvery⌋) mod M.
 */
export interface SequencePlan {
  /** They add up to M. */
  readonly visits: readonly number[];
  /** The longest of them. */
  readonly vectorsPerVisit: number;
  /** 0: the sequence is not shifted. */
  readonly shiftEvery: number;
  readonly scansPerCycle: number;
  /** Of the first scan, where they differ. */
  readonly slotsPerScan: number;
  readonly slotsPerCycle: number;
  /** The gray phase is ⌊cycle / cyclesPerPhase⌋ mod gray.phases. */
  readonly cyclesPerPhase: number;
  /** Polarity starts as the matrix has it, and flips after every this many cycles. 0: not by cycles. */
  readonly invertCycles: number;
  /** It flips after every this many slots. 0: not by slots. */
  readonly invertSlots: number;
  /** The count of cycles or slots starts afresh with each gray period, and with the opposite sign from the last one. */
  readonly invertRestarts: boolean;
  /** Cycles after which gray phase and polarity repeat, having left no DC. */
  readonly balanceCycles: number;
  /** Line r has the matrix's row (r + ⌊cycle / rotateCycles⌋) mod L. 0: no rotation. */
  readonly rotateCycles: number;
  /** The bias starts positive and flips after every this many cycles. 0: no bias. */
  readonly biasCycles: number;
  /** Slots after which a still picture's waveform repeats. */
  readonly slotsPerPeriod: number;
}

export function visitsDiffer({ visits }: Pick<SequencePlan, "visits">): boolean {
  return visits.some((slots) => slots !== visits[0]);
}

function planVisits(asked: NonNullable<Config["drive"]["vectorsPerVisit"]>, vectors: number): number[] {
  if (asked === "all") return [vectors];
  if (Array.isArray(asked)) {
    if (total(asked) === vectors) return [...asked];
    throw new InputError(
      `drive.vectorsPerVisit adds up to ${total(asked)}, and a cycle has each of the code's ${vectors} vectors once: make it add up to ${vectors}.`,
    );
  }
  if (asked > vectors) {
    throw new InputError(
      `drive.vectorsPerVisit is ${asked}, and the code has only ${vectors} vectors: lower it, or use "all".`,
    );
  }
  return upTo(Math.ceil(vectors / asked)).map((scan) => Math.min(asked, vectors - scan * asked));
}

export function planSequence(config: Config, rows: RowPlan, code: CodePlan, gray: GrayPlan): SequencePlan {
  const { drive } = config;
  const visits = planVisits(drive.vectorsPerVisit ?? (runsInStep(config) ? "all" : 1), code.vectors);
  const inversion = drive.inversion ?? (code.symmetric && !runsInStep(config) ? "none" : "cycle");
  // Rounded D/A words sum to zero only in pairs of opposite sign.
  const roundsSums = Boolean(gray.amplitude?.droppedBits);
  const cycleHasNoDc = roundsSums ? code.symmetric : code.balanced;
  if (inversion === "none" && !cycleHasNoDc) {
    const cause = code.balanced ? "gray.dacBits rounds the columns' sums" : "the rows of this code do not sum to zero";
    throw new InputError(
      `drive.inversion "none" would leave DC on the glass, as ${cause}: use "cycle", or the code "inversion".`,
    );
  }
  const slotsPerCycle = rows.stepsPerScan * code.vectors;
  // With an even number of phases, each would always meet the same polarity. A bit plane is then shown with both in
  // turn. Frame rate control would flicker at half the rate that way, so it starts each period with the other sign.
  const evenPhases = inversion === "cycle" && gray.phases % 2 === 0;
  const cyclesPerPhase = evenPhases && !gray.needs.frameRateControl ? 2 : 1;
  const grayCycles = gray.phases * cyclesPerPhase;
  const invertCycles = inversion === "cycle" ? 1 : inversion === "gray-period" ? grayCycles : 0;
  const invertSlots = typeof inversion === "number" ? inversion : 0;
  // A free-running count balances only if it meets every slot of the gray period with both signs equally often.
  const freePeriods = invertSlots ? (2 * invertSlots) / gcd(grayCycles * slotsPerCycle, 2 * invertSlots) : 0;
  const invertRestarts = freePeriods % 2 === 1 || (evenPhases && cyclesPerPhase === 1);
  const balanceCycles =
    invertSlots || invertRestarts
      ? grayCycles * (invertRestarts ? 2 : freePeriods)
      : lcm(grayCycles, 2 * invertCycles || 1);

  const rotates = drive.rotateRows && rows.lines > 1;
  const rotateCycles = !rotates ? 0 : cycleHasNoDc && !invertSlots ? 1 : balanceCycles;
  const biasCycles = gray.needs.planeVoltages && config.gray.bias ? balanceCycles : 0;
  const rotatedCycles = lcm(balanceCycles, rotateCycles * rows.lines || 1);
  return {
    visits,
    vectorsPerVisit: Math.max(...visits),
    shiftEvery: code.vectors > 1 && drive.shiftEvery < rows.stepsPerScan ? drive.shiftEvery : 0,
    scansPerCycle: visits.length,
    slotsPerScan: rows.stepsPerScan * visits[0],
    slotsPerCycle,
    cyclesPerPhase,
    invertCycles,
    invertSlots,
    invertRestarts,
    balanceCycles,
    rotateCycles,
    biasCycles,
    slotsPerPeriod: slotsPerCycle * lcm(rotatedCycles, 2 * biasCycles || 1),
  };
}
