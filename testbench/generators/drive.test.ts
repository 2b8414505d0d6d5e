/** The sequences, voltages and gray methods that go beyond the usual, from the Verilog to the glass. */
import { describe, test } from "vitest";
import { expectCorrect, tightPlan } from "../support/cosim.js";
import { hasTool } from "../support/tools.js";

const panel = { width: 3, height: 8 };
const none = { method: "none" };
const planes = { method: "bit-planes", bits: 2 };
const amplitude = { method: "amplitude", bits: 8 };
const accumulators = { lines: 3, columnPath: "counters" };

describe.runIf(hasTool("iverilog"))("is right at the pins and on the glass", () => {
  test.each([
    ["visits of 3, 3 and 2 vectors", { panel, gray: none, drive: { lines: 7, vectorsPerVisit: 3 } }],
    ["listed visits, shifted", { panel, gray: none, drive: { lines: 3, vectorsPerVisit: [1, 3], shiftEvery: 1 } }],
    ["a bias on the rows that are not selected", { panel, gray: { ...planes, bias: true }, drive: { lines: 3 } }],
    ["a module with a bias of 1/5", { panel: { ...panel, interface: "stn" }, gray: none, drive: { voltageRatio: 4 } }],
    ["a 6-bit D/A converter", { panel, gray: { ...amplitude, dacBits: 6 }, drive: { lines: 3 } }],
    ["accumulators, a word on every clock", { panel, gray: { ...amplitude, dacBits: 16 }, drive: accumulators }],
    ["accumulators with no root", { panel, gray: { ...amplitude, bits: 1 }, drive: accumulators }],
    [
      "accumulators that the columns take turns at",
      {
        panel: { width: 7, height: 8, scan: "dual" },
        gray: amplitude,
        drive: accumulators,
        memory: { kind: "vram", pixelsPerWord: 7, vram: { sharedHalves: true, rowBits: 3, columnBits: 3 } },
      },
    ],
  ])("%s", async (_, config) => {
    await expectCorrect(tightPlan(config));
  });
});
