import { InputError } from "../config/errors.js";
import type { Config } from "../config/schema.js";
import type { CodePlan } from "./code.js";
import type { GrayPlan } from "./gray.js";
import { divisors, gcd, lcm } from "./numbers.js";
import type { RowPlan } from "./rows.js";

/**
 * The order of slots, counted from 0 after reset. A scan gives each step `vectorsPerVisit` slots. Slot v of step g in
 * scan s of a cycle has vector (s · vectorsPerVisit + v + ⌊g / shiftEvery⌋) mod M.
 */
export interface SequencePlan {
  readonly vectorsPerVisit: number;
  /** 0: the sequence is not shifted. */
  readonly shiftEvery: number;
  readonly scansPerCycle: number;
  readonly slotsPerScan: number;
  readonly slotsPerCycle: number;
  /** The gray phase is ⌊cycle / cyclesPerPhase⌋ mod gray.phases. */
  readonly cyclesPerPhase: number;
  /** Polarity starts as the matrix has it, and flips after every this many cycles. 0: not by cycles. */
  readonly invertCycles: number;
  /** It flips after every this many slots. 0: not by slots. */
  readonly invertSlots: number;
  /** The count of `invertSlots` starts afresh with each gray period, and with the opposite sign from the last one. */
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

export function planSequence(config: Config, rows: RowPlan, code: CodePlan, gray: GrayPlan): SequencePlan {
  const { drive } = config;
  const vectorsPerVisit = drive.vectorsPerVisit === "all" ? code.vectors : drive.vectorsPerVisit;
  if (code.vectors % vectorsPerVisit !== 0) {
    throw new InputError(
      `drive.vectorsPerVisit is ${vectorsPerVisit}, which does not divide the code's ${code.vectors} vectors: use one of ${divisors(code.vectors).join(", ")}.`,
    );
  }
  const inversion = drive.inversion ?? (code.symmetric ? "none" : "cycle");
  if (inversion === "none" && !code.balanced) {
    throw new InputError(
      'drive.inversion "none" would leave DC on the glass, as the rows of this code do not sum to zero: use "cycle", or the code "inversion".',
    );
  }
  const slotsPerCycle = rows.stepsPerScan * code.vectors;
  // With an even number of phases, each would always meet the same polarity.
  const cyclesPerPhase = inversion === "cycle" && gray.phases % 2 === 0 ? 2 : 1;
  const grayCycles = gray.phases * cyclesPerPhase;
  const invertCycles = inversion === "cycle" ? 1 : inversion === "gray-period" ? grayCycles : 0;
  const invertSlots = typeof inversion === "number" ? inversion : 0;
  // A free-running count balances only if it meets every slot of the gray period with both signs equally often.
  const freePeriods = invertSlots ? (2 * invertSlots) / gcd(grayCycles * slotsPerCycle, 2 * invertSlots) : 0;
  const invertRestarts = freePeriods % 2 === 1;
  const balanceCycles = invertSlots
    ? grayCycles * (invertRestarts ? 2 : freePeriods)
    : lcm(grayCycles, 2 * invertCycles || 1);

  const rotates = drive.rotateRows && rows.lines > 1;
  const rotateCycles = !rotates ? 0 : code.balanced && !invertSlots ? 1 : balanceCycles;
  const biasCycles = gray.needs.planeVoltages && config.gray.bias ? balanceCycles : 0;
  const rotatedCycles = lcm(balanceCycles, rotateCycles * rows.lines || 1);
  return {
    vectorsPerVisit,
    shiftEvery: code.vectors > 1 && drive.shiftEvery < rows.stepsPerScan ? drive.shiftEvery : 0,
    scansPerCycle: code.vectors / vectorsPerVisit,
    slotsPerScan: rows.stepsPerScan * vectorsPerVisit,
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
