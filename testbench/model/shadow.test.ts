import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { castShadow, resistiveGlass } from "../../model/eye/shadow.js";
import { integrateGlass } from "../../model/glass.js";
import { loadPlan } from "../../plan/load.js";
import { hasTool } from "../support/tools.js";
import { draw, largest, noise, periodTrace, planOf } from "./bench.js";
import { spiceRms } from "./spice.js";

const electrodes = { rowOhms: 40e3, columnOhms: 30e3, dotPicofarads: 10 };

/** With slots of 20 µs. */
function slowGlass(config) {
  const design = { ...config, glass: { electrodes, ...config.glass } };
  const refreshHz = 1e6 / 20 / planOf(design).sequence.slotsPerCycle;
  return planOf({ ...design, drive: { ...design.drive, refreshHz } });
}

test("a 5×4 picture has the RMS that ngspice 39 gave for rows of ±2 V and columns of ∓1 V", () => {
  const glass = { thresholdVolts: 1 };
  const plan = slowGlass({ panel: { width: 5, height: 4 }, drive: { lines: 1 }, gray: { method: "none" }, glass });
  expect([plan.voltages.rowVolts, plan.voltages.columnVolts]).toEqual([2, 1]);
  const levels = draw(plan, (x, y) => Number(["10011", "00110", "10110", "00011"][y][x]));
  const rms = resistiveGlass(plan, periodTrace(plan, levels)).map(Math.sqrt);
  for (const [dot, volts] of Object.entries({ 0: 1.60546, 1: 0.940565, 13: 1.68816 }))
    expect(rms[dot]).toBeCloseTo(volts, 4);
});

describe.skipIf(!hasTool("ngspice"))("every dot is within 0.1 % of ngspice", () => {
  const [panel, none] = [{ width: 3, height: 6 }, { method: "none" }];
  test.each(
    Object.entries({
      "one line": { panel: { ...panel, interface: "stn" }, gray: none },
      "three lines with a short last group": { panel: { width: 3, height: 7 }, drive: { lines: 3 }, gray: none },
      "seven lines, with lags longer than a slot": {
        panel: { width: 2, height: 14 },
        gray: none,
        glass: { electrodes: { ...electrodes, dotPicofarads: 60 } },
      },
      "dual scan and FRC": { panel: { ...panel, scan: "dual" }, drive: { lines: 1 }, gray: { bits: 2 } },
      "bit planes with a bias": {
        panel: { width: 2, height: 3 },
        drive: { lines: 1 },
        gray: { method: "bit-planes", bits: 2, bias: true },
      },
      "pulse widths": { panel, gray: { method: "overlap", bits: 2, window: 2 } },
    }),
  )("%s", async (_, config) => {
    const plan = slowGlass(config);
    const trace = periodTrace(plan, noise(plan));
    const measured = await spiceRms(plan, trace);
    const error = (squares) => largest(measured.map((volts, dot) => Math.sqrt(squares[dot]) / volts - 1));
    expect(error(resistiveGlass(plan, trace))).toBeLessThan(1e-3);
    expect(error(integrateGlass(plan, trace).meanSquare)).toBeGreaterThan(0.02);
  });
});

test.each([{ method: "amplitude", bits: 4 }, { bits: 3 }])("with no resistance, %j gives the ideal glass", (gray) => {
  const plan = planOf({
    gray,
    drive: { rotateRows: true },
    glass: { electrodes: { rowOhms: 1e-6, columnOhms: 1e-6 } },
  });
  const trace = periodTrace(plan, noise(plan));
  const { meanSquare } = integrateGlass(plan, trace);
  expect(largest(resistiveGlass(plan, trace).map((square, dot) => square / meanSquare[dot] - 1))).toBeLessThan(1e-9);
});

describe("on 320×240 at 75 Hz, a box of 160×160", () => {
  function shadowOf(inversion, isOn) {
    const drive = { lines: 1, refreshHz: 75, inversion };
    const plan = loadPlan({ panel: { width: 320, height: 240 }, gray: { method: "none" }, drive });
    const levels = draw(plan, (x, y) => Number(x >= 80 && x < 240 && y >= 40 && y < 200 && isOn(y)));
    const trace = periodTrace(plan, levels);
    const { worst, shifts } = castShadow(plan, trace, integrateGlass(plan, trace), levels);
    return { worst: 100 * worst, above: 100 * (shifts[20 * 320 + 10] - shifts[20 * 320 + 100]) };
  }

  test.each([
    ["cycle", 13],
    [13, 11],
    [7, 9],
  ])("of stripes, with inversion %s, darkens the dots above it by %i percent", (inversion, percent) => {
    const { worst, above } = shadowOf(inversion, (y) => y % 2 === 1);
    expect(Math.abs(above - percent)).toBeLessThan(1);
    expect(worst / above).toBeGreaterThanOrEqual(1);
    expect(worst / above).toBeLessThan(1.15);
  });

  test("casts almost no shadow if it is solid, and an empty picture casts none", () => {
    const solid = shadowOf("cycle", () => true);
    expect(solid.above).toBeCloseTo(0.2, 1);
    expect(solid.worst).toBeLessThan(1);
    expect(shadowOf("cycle", () => false).worst).toBeCloseTo(0, 9);
  });
});

test("the manual publishes what the model says of EP 0 522 510's Examples 8, 9 and 10", () => {
  const example8 = { lines: 7, refreshHz: 1e6 / (20 * 35 * 8) };
  const drives = [example8, { ...example8, shiftEvery: 2 }, { ...example8, shiftEvery: 2, rotateRows: true }];
  const inBox = (x, y) => x >= 80 && x < 240 && y >= 40 && y < 200;
  const pictures = {
    "A box of one-row stripes": (plan) => draw(plan, (x, y) => Number(inBox(x, y) && y % 2 === 1)),
    "A solid box": (plan) => draw(plan, (x, y) => Number(inBox(x, y))),
    "Random dots": noise,
    "All on": (plan) => draw(plan, () => 1),
  };
  const rows = Object.entries(pictures).map(([name, picture]) => {
    const cells = drives.map((drive) => {
      const plan = loadPlan({ panel: { width: 320, height: 240 }, gray: { method: "none" }, drive });
      const levels = picture(plan);
      const trace = periodTrace(plan, levels);
      const { worst, unevenness } = castShadow(plan, trace, integrateGlass(plan, trace), levels);
      const rms = Math.sqrt(unevenness.reduce((sum, shift) => sum + shift ** 2, 0) / levels.length);
      return [worst, rms].map((share) => (100 * share).toFixed(1)).join(" / ");
    });
    return `| ${[name, ...cells].join(" | ")} |`;
  });
  expect(readFileSync(new URL("../../docs/response.md", import.meta.url), "utf8")).toContain(rows.join("\n"));
});
