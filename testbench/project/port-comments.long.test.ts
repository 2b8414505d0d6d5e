import { expect, test } from "vitest";
import { withDrivers } from "../../api/architectures.js";
import { designWith } from "../../api/design.js";
import { presets } from "../../api/index.js";
import { loadPlan } from "../../plan/load.js";
import { portsSharingComment, portsWithoutComment } from "../hdl/port-comments.js";
import { noisePicture } from "../support/cosim.js";
import { randomPlans } from "../trust/random-design.js";

test("every port of every module has its own comment, in the presets and in random designs", () => {
  const plans = [...presets().map(({ name }) => loadPlan(name)), ...randomPlans(40, 2).plans];
  const faults = plans.flatMap((plan) => {
    const picture = plan.config.input.file ? undefined : noisePicture(plan.input.video?.picture ?? plan.panel);
    const { files } = withDrivers(plan, designWith(plan, picture));
    return [...portsWithoutComment(files), ...portsSharingComment(files)];
  });
  expect([...new Set(faults)]).toEqual([]);
});
