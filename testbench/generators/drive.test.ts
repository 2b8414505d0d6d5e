/** The sequences, voltages and gray methods that go beyond the usual, from the Verilog to the glass. */

import { describe, expect, test } from "vitest";
import { loadPlan } from "../../plan/load.js";
import { script, spiPlan, WAKE, write } from "../input/spi-host.js";
import { expectCorrect, tightPlan } from "../support/cosim.js";
import { hasTool } from "../support/tools.js";

const panel = { width: 3, height: 8 };
const small = { width: 5, height: 3 };
const none = { method: "none" };
const planes = { method: "bit-planes", bits: 2 };
const amplitude = { method: "amplitude", bits: 8 };
const accumulators = { lines: 3, columnPath: "counters" };

describe.runIf(hasTool("iverilog"))("is right at the pins and on the glass", () => {
  test.each([
    ["visits of 3, 3 and 2 vectors", { panel, gray: none, drive: { lines: 7, vectorsPerVisit: 3 } }],
    ["listed visits, shifted", { panel, gray: none, drive: { lines: 3, vectorsPerVisit: [1, 3], shiftEvery: 1 } }],
    ...[3, 6, 11, 20].map((levels) => [`${levels} grays`, { panel: small, gray: { levels }, drive: { lines: 2 } }]),
    ...[3, 6, 11].map((levels) => [
      `${levels} grays ahead of the memory`,
      { panel: small, gray: { method: "frc-before-memory", levels }, drive: { lines: 2 } },
    ]),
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

  test("the negative of a picture of 3 grays", async () => {
    const plan = spiPlan({ panel: { width: 3, height: 1, color: "mono" }, gray: { levels: 3, dither: false } });
    const INVERSION_ON = 0x21;
    const drawing = [...write([0x0000, 0x8410, 0xffff]), INVERSION_ON];
    const { levels } = await expectCorrect(plan, script(plan, WAKE, drawing, Uint8Array.of(3, 1, 0)));
    expect([...levels]).toEqual([2, 1, 0]);
  });

  test.each([true, false])("a white picture under overlapping scan, with precompensate %s", async (precompensate) => {
    const plan = tightPlan({ panel: { ...panel, scan: "dual" }, gray: { method: "overlap", bits: 3, precompensate } });
    const white = { width: 3, height: 8, channels: 1, samples: new Uint8Array(24).fill(255) };
    const { period } = await expectCorrect(plan, { pictures: [white] });
    for (const level of period.glass.levels) expect(level).toBeCloseTo(7, 6);
  });
});

test("Example 4 has one square root for each half, and the pins that the patent's circuit has", () => {
  const { schedule, pins, gray } = loadPlan("vga-dual-amplitude");
  const transposed = loadPlan("vga-dual-amplitude", ["drive.columnPath=transposer"]);
  expect(schedule.columnsPerBeat).toBe(1);
  expect([pins, gray.amplitude]).toEqual([transposed.pins, transposed.gray.amplitude]);
});
