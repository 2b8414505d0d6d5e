/** The sequences, voltages and gray methods that go beyond the usual, from the Verilog to the glass. */
import { describe, test } from "vitest";
import { expectCorrect, tightPlan } from "../support/cosim.js";
import { hasTool } from "../support/tools.js";

const panel = { width: 3, height: 8 };
const none = { method: "none" };

describe.runIf(hasTool("iverilog"))("is right at the pins and on the glass", () => {
  test.each([
    ["visits of 3, 3 and 2 vectors", { panel, gray: none, drive: { lines: 7, vectorsPerVisit: 3 } }],
    ["listed visits, shifted", { panel, gray: none, drive: { lines: 3, vectorsPerVisit: [1, 3], shiftEvery: 1 } }],
  ])("%s", async (_, config) => {
    await expectCorrect(tightPlan(config));
  });
});
