/** Seeds faults in emitted designs, and counts how many co-simulation catches. Exits with 1 below the target. */
import { parseArgs } from "node:util";
import { loadPlan } from "../plan/load.js";
import { chooseSimulator } from "../sim/simulators.js";
import { MUTATED_DESIGNS } from "./mutation/designs.js";
import { type Outcome, type Score, scoreOf, tryMutants } from "./mutation/score.js";

const TARGET = 0.95;

const { values } = parseArgs({
  options: {
    design: { type: "string", multiple: true },
    count: { type: "string", default: "75" },
    seed: { type: "string", default: "1" },
    simulator: { type: "string", default: "verilator" },
  },
});
const trial = {
  simulator: await chooseSimulator(values.simulator),
  count: Number(values.count),
  seed: Number(values.seed),
};

const all: Outcome[] = [];
const scores: Record<string, Score> = {};
const names = MUTATED_DESIGNS.map(({ config }) => config.name);
const unknown = values.design?.find((name) => !names.includes(name));
if (unknown !== undefined) {
  console.error(`There is no design "${unknown}". The designs are ${names.join(", ")}.`);
  process.exit(2);
}
for (const { config, beyond } of MUTATED_DESIGNS) {
  if (values.design?.includes(config.name as string) === false) continue;
  const plan = loadPlan(config);
  const outcomes = await tryMutants(plan, { ...trial, beyond: beyond && loadPlan(beyond) });
  for (const { mutation, changesPins, fault } of outcomes)
    if (changesPins && !fault) console.log(`Missed: ${mutation}`);
  scores[plan.name] = scoreOf(outcomes);
  console.error(`${plan.name}: ${JSON.stringify(scores[plan.name])}`);
  all.push(...outcomes);
}
const total = scoreOf(all);
const share = total.caught / total.changePins;
console.table({ ...scores, total });
console.log(`Co-simulation caught ${(100 * share).toFixed(1)} % of the mutants that change the pins.`);
process.exitCode = share >= TARGET ? 0 : 1;
