import { expect, test } from "vitest";
import { expectCorrect, tightPlan } from "../support/cosim.js";
import { hasTool } from "../support/tools.js";
import { SPI_ON_SDRAM } from "./buffered.js";

test.skipIf(!hasTool("iverilog"))(
  "an SDRAM is drawn over SPI, on the slowest clock that the plan accepts",
  async () => {
    const plan = tightPlan(SPI_ON_SDRAM);
    expect(plan.schedule.lineBuffer).toBeDefined();
    await expectCorrect(plan);
  },
);
