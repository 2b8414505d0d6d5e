import { expect, test } from "vitest";
import { withDrivers } from "../../api/architectures.js";
import { designWith, ownPicture } from "../../api/design.js";
import { PRESETS } from "../../config/presets/index.js";
import { loadPlan } from "../../plan/load.js";
import { CHIPS } from "../../sim/chips/index.js";
import { canLint, expectLintClean } from "../support/lint.js";

test.skipIf(!canLint).each(PRESETS.map(({ name }) => name))("the preset %s is lint-clean", async (name) => {
  const plan = loadPlan(name);
  const { files, top } = withDrivers(plan, designWith(plan, await ownPicture(plan)));
  expect(files).toHaveProperty([`${top}.v`]);
  await expectLintClean({ ...files, ...CHIPS[plan.memory.kind].primitives?.(plan) }, top);
});
