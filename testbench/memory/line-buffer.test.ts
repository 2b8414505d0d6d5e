import { describe, expect, test } from "vitest";
import { expectCorrect, tightPlan } from "../support/cosim.js";
import { hasTool } from "../support/tools.js";
import { BUFFERED, BUSY_SRAM } from "./buffered.js";

describe.skipIf(!hasTool("iverilog"))("behind a line buffer, on the slowest clock that the plan accepts", () => {
  test.each(Object.entries(BUFFERED))("%s", async (_, config) => {
    const plan = tightPlan(config);
    expect(plan.schedule.lineBuffer).toBeDefined();
    await expectCorrect(plan);
  });

  test("an SRAM is written in two clocks, if three are too slow", async () => {
    const plan = tightPlan(BUSY_SRAM);
    expect(plan.memory.writeAccess).toMatchObject({ clocks: 2, halfClockLate: true });
    await expectCorrect(plan);
  });
});
