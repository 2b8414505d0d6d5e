import { describe, expect, test } from "vitest";
import { loadPlan } from "../../plan/load.js";
import { designFigures } from "../../report/figures.js";
import { voltageLadders } from "../../report/ladder.js";
import { keptSlots } from "../../report/pixel-data.js";
import { simReport } from "../../report/sim.js";
import { noise, planOf } from "../model/bench.js";
import { runOf } from "./run.js";

describe("the voltage ladder", () => {
  test("of 4 lines on 400 rows has the patent's levels, with the middle code on the rows' rest level", () => {
    const plan = planOf({ panel: { height: 400 }, drive: { lines: 4 } });
    const [taps] = voltageLadders(plan);
    expect(taps.map(({ volts }) => +(volts / plan.voltages.columnVolts).toFixed(9))).toEqual([
      5, 1, 0.5, 0, -0.5, -1, -5,
    ]);
    expect(taps[3].use).toBe("other rows, code 2");
  });

  test("of an ordinary module is R, R, (a − 4)R, R, R for a bias of 1/a", () => {
    const [taps] = voltageLadders(planOf({ panel: { height: 256, interface: "stn" } }));
    // a = √256 + 1, and Vc = 1.46 V: 14.6 kΩ and 190 kΩ, which the E96 series has as 14.7 and 191.
    expect(taps.map(({ ohms }) => ohms)).toEqual([14_700, 14_700, 191_000, 14_700, 14_700, 0]);
  });

  test.each([
    ["qvga-mono", []],
    ["qvga-amplitude", []],
    ["qvga-overlap", []],
    ["qvga-bit-planes", ["gray.bias=true"]],
  ])("of %s %j spans the supply, and rounding its resistors leaves no DC", (name, settings) => {
    const plan = loadPlan(name, settings);
    const ladders = voltageLadders(plan);
    expect(Math.max(...ladders.map((taps) => taps[0].volts - taps.at(-1).volts))).toBeCloseTo(
      plan.voltages.supplyVolts,
    );
    for (const taps of ladders) {
      for (const [index, { volts, dividedVolts }] of taps.entries()) {
        expect(dividedVolts).toBeCloseTo(-taps.at(-1 - index).dividedVolts, 9);
        expect(Math.abs(dividedVolts - volts)).toBeLessThanOrEqual(0.025 * Math.abs(volts) + 1e-9);
      }
    }
  });
});

test("memory bandwidth is a read of the frame for each vector", () => {
  const plan = loadPlan({ panel: { width: 100, height: 70 }, drive: { refreshHz: 100 }, clock: { hz: 8e6 } });
  expect(designFigures(plan, { response: {} }).readBitsPerSecond).toBe(100 * 70 * 4 * 8 * 100);
});

test("a VGA color report stays under 12 MB, even for noise under amplitude modulation", () => {
  const panel = { width: 640, height: 480, color: "rgb", scan: "dual" };
  const plan = planOf({ panel, gray: { method: "amplitude", bits: 8 } });
  const run = runOf(plan, { picture: { ...plan.panel, samples: noise(plan) } });
  expect(keptSlots(plan, run.trace)).toBe(plan.sequence.slotsPerCycle);
  expect(simReport(run).length).toBeLessThan(12e6);
});
