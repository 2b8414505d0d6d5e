import { describe, test } from "vitest";
import { expectCorrect, tightPlan } from "../support/cosim.js";
import { canLint, expectLintClean } from "../support/lint.js";
import { hasTool } from "../support/tools.js";
import { DESIGNS } from "./designs.js";

describe.each(["spi", "wishbone", "axi-stream", "picture"])("%s", (kind) => {
  test.skipIf(!hasTool("iverilog")).each(Object.keys(DESIGNS))("shows its picture: %s", async (name) => {
    const config = DESIGNS[name];
    const plan = tightPlan({ ...config, input: { ...config.input, kind, frameHz: undefined } });
    const { design } = await expectCorrect(plan);
    if (canLint && plan.memory.kind === "bram") await expectLintClean(design.files, design.top);
  });
});
