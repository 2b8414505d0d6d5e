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

  test("the LCD supply waits its full time after the first pulse, which comes a slot late", async () => {
    const power = { logicMs: 0.1, signalsMs: 0.3, lcdMs: 0.1 };
    const panel = { width: 8, height: 2, interface: "stn" };
    const drive = { refreshHz: 2000 };
    await expectCorrect(tightPlan({ panel, drive, gray: { method: "none" }, memory: { lineBuffer: true }, power }));
  });

  test("an SRAM is written in two clocks, if three are too slow", async () => {
    const plan = tightPlan(BUSY_SRAM);
    expect(plan.memory.writeAccess).toMatchObject({ clocks: 2, halfClockLate: true });
    await expectCorrect(plan);
  });
});
