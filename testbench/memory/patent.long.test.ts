import { test } from "vitest";
import { PATENT_PRESETS } from "../../config/presets/patent.js";
import { loadPlan } from "../../plan/load.js";
import { expectCorrect } from "../support/cosim.js";
import { hasTool } from "../support/tools.js";

test.skipIf(!hasTool("verilator")).each(PATENT_PRESETS)("$name matches the model at full size", async ({ config }) => {
  await expectCorrect(loadPlan(config), { simulator: "verilator" });
});
