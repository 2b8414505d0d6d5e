import { expect, test } from "vitest";
import { MUTATED_DESIGNS } from "../../bench/mutation/designs.js";
import { scoreOf, tryMutants } from "../../bench/mutation/score.js";
import { loadPlan } from "../../plan/load.js";
import { chooseSimulator } from "../../sim/simulators.js";
import { hasTool } from "../support/tools.js";

// So few mutants cannot hold the full run's 95 % through every change to the netlist.
test.skipIf(!hasTool("verilator"))("co-simulation catches 85 % of a few mutants that change the pins", async () => {
  const trial = { simulator: await chooseSimulator("verilator"), count: 40, seed: 1 };
  const { changePins, caught } = scoreOf(await tryMutants(loadPlan(MUTATED_DESIGNS[0].config), trial));
  expect(changePins).toBeGreaterThanOrEqual(20);
  expect(caught / changePins).toBeGreaterThanOrEqual(0.85);
});
