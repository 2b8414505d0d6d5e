import { elaborateController } from "../../generators/design.js";
import { see } from "../../model/eye.js";
import { grayLevels, inputValues } from "../../model/levels.js";
import { testCard } from "../../model/pictures/index.js";
import { checkGlass } from "../../sim/cosim/glass-check.js";
import { periodTrace } from "../model/bench.js";

/** What a simulation would hand to the report, with the golden model's pins in place of a simulator's. */
export function runOf(plan, { picture = testCard(plan.panel), spoil = () => {}, ...rest } = {}) {
  const levels = grayLevels(plan, inputValues(plan, picture));
  const trace = periodTrace(plan, levels);
  spoil(trace);
  const checked = checkGlass(plan, trace, levels);
  return {
    plan,
    design: elaborateController(plan),
    picture,
    pictureName: "test card",
    levels,
    trace,
    ...checked,
    sight: see(plan, { levels, trace, glass: checked.glass }),
    simulator: "embedded",
    ...rest,
  };
}
