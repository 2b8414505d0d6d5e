/** What the random traffic of all inputs has in common. */
import fc from "fast-check";
import type { Plan } from "../../plan/plan.js";
import type { ClockRun } from "../../sim/simulator.js";

/** Random traffic for one kind of input, in the rows that its `Stimulus` takes. */
export interface Traffic {
  readonly run: ClockRun;
  /** About the clocks of `clk` that it lasts. */
  readonly clocks: number;
  /** The part of the stimulus's own samples that means something to a host. All of it, unless given. */
  meaningful?(samples: Uint32Array): Uint32Array;
}

export type MakeTraffic = (plan: Plan, seed: number) => Traffic;

export function sample<Item>(arbitrary: fc.Arbitrary<Item>, count: number, seed: number): Item[] {
  return fc.sample(arbitrary, { seed, numRuns: count, unbiased: true });
}

/** The usual thing, `odds` times as often as the odd one. */
export function usually<Item>(usual: fc.Arbitrary<Item>, odd: fc.Arbitrary<Item>, odds: number): fc.Arbitrary<Item> {
  return fc.oneof({ weight: odds, arbitrary: usual }, { weight: 1, arbitrary: odd });
}
