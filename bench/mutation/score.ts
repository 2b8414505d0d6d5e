import { isDeepStrictEqual } from "node:util";
import { elaborateController } from "../../generators/design.js";
import { testCard } from "../../model/pictures/index.js";
import type { Plan } from "../../plan/plan.js";
import { cosimulate } from "../../sim/cosim/cosimulate.js";
import { buildRig } from "../../sim/cosim/harness.js";
import type { Simulator } from "../../sim/simulator.js";
import { STIMULI } from "../../sim/stimulus/index.js";
import { modulesBeyond, mutate, selecting, selectingRun } from "./mutants.js";
import { randomRun } from "./random-run.js";

export interface Outcome {
  readonly mutation: string;
  /** In a long random run, some pin differs from the unmutated design's on some clock. */
  readonly changesPins: boolean;
  /** The first fault that co-simulation reports, with the stimulus of `orthoscan sim`. */
  readonly fault?: string;
}

export interface Trial {
  readonly simulator: Simulator;
  readonly count: number;
  readonly seed: number;
  /** Mutate only the modules that this other design does not have. */
  readonly beyond?: Plan;
}

/** Tries `count` mutants of a design, all in one build. */
export async function tryMutants(plan: Plan, { simulator, count, seed, beyond }: Trial): Promise<Outcome[]> {
  const sound = elaborateController(plan);
  const modules = beyond && modulesBeyond(sound, elaborateController(beyond));
  const { design, mutations } = await mutate(sound, count, seed, modules);
  const stimulus = STIMULI[plan.input.kind](plan);
  const { bench } = buildRig(plan, design, selecting(stimulus, 0));
  const simulation = await simulator.build({ ...bench, sources: { ...bench.sources, ...design.files } });
  const built = { ...simulator, build: async () => simulation };
  const { run, observe } = randomRun(plan, seed);
  const pictures = [testCard(plan.panel)];

  const pinsOf = async (mutant: number): Promise<Uint32Array[]> =>
    observe(await simulation.run({ ...run, clocks: [...run.clocks, selectingRun(mutant)] }));
  const faultOf = async (mutant: number): Promise<string | undefined> =>
    (await cosimulate(plan, design, { simulator: built, pictures, stimulus: selecting(stimulus, mutant) })).faults[0];

  const [soundPins, falseAlarm] = [await pinsOf(0), await faultOf(0)];
  if (falseAlarm) throw new Error(`${plan.name} fails with no mutation. ${falseAlarm}`);
  const outcomes: Outcome[] = [];
  for (const [index, mutation] of mutations.entries()) {
    const changesPins = !isDeepStrictEqual(await pinsOf(index + 1), soundPins);
    outcomes.push({ mutation, changesPins, fault: await faultOf(index + 1) });
  }
  return outcomes;
}

export interface Score {
  readonly mutants: number;
  readonly changePins: number;
  /** Of those that change the pins. */
  readonly caught: number;
  /** Caught, though the random run saw no change. They do not count. */
  readonly caughtBesides: number;
}

export function scoreOf(outcomes: readonly Outcome[]): Score {
  const count = (holds: (outcome: Outcome) => unknown): number => outcomes.filter(holds).length;
  return {
    mutants: outcomes.length,
    changePins: count(({ changesPins }) => changesPins),
    caught: count(({ changesPins, fault }) => changesPins && fault),
    caughtBesides: count(({ changesPins, fault }) => !changesPins && fault),
  };
}
