import { expect, test } from "vitest";
import { cycleDrives } from "../../model/eye/cycles.js";
import { flatShimmer, shimmerMeter } from "../../model/eye/shimmer.js";
import { total, upTo } from "../../plan/numbers.js";
import { expectCorrect, tightPlan } from "../support/cosim.js";
import { hasTool } from "../support/tools.js";
import { planOf } from "./bench.js";

const GRAYS = upTo(14).map((gray) => gray + 1);
const BEST_STEPS = [
  [4, 7],
  [3, 7],
  [6, 6],
  [2, 5],
  [5, 5],
  [3, 3],
  [2, 4],
];

const table3 = (level, phase) => (level >> (3 - Math.log2((phase + 1) & -(phase + 1)))) & 1;
const lattice = (level, cycle, lead) => Number((level * cycle + lead) % 15 < level);
function ownSteps(level, cycle, x, y) {
  const [across, down] = BEST_STEPS[Math.min(level, 15 - level) - 1];
  return lattice(level, cycle, across * x + down * y);
}

/** The reference figures were worked out apart from this code, and have two digits. */
test.each([
  ["every dot in one phase", 75, 11.4, 65, (level, cycle) => lattice(level, cycle, 0)],
  ["Table 3", 75, 6.1, 31, (level, cycle, x, y) => table3(level, (cycle + x + 4 * y) % 15)],
  ["one lattice", 75, 1.1, 7.6, (level, cycle, x, y) => lattice(level, cycle, 3 * x + 6 * y)],
  ["a lattice for each level", 75, 0.59, 3.7, ownSteps],
  ["a lattice for each level", 120, 0.16, 1.2, ownSteps],
])("%s at %i Hz has a mean of %f and a worst of %f", (_, hz, mean, worst, isOn) => {
  const rate = shimmerMeter(15, hz);
  const figures = GRAYS.map((level) => rate((cycle, x, y) => isOn(level, cycle, x, y)));
  expect(Math.abs(total(figures) / 14 / mean - 1)).toBeLessThan(0.04);
  expect(Math.abs(Math.max(...figures) / worst - 1)).toBeLessThan(0.04);
});

function shimmerOf({ panel, gray, drive }) {
  const size = { width: 64, height: 40 };
  const input = { frameHz: 75 };
  return flatShimmer(planOf({ panel: { ...size, ...panel }, gray, input, drive: { refreshHz: 75, ...drive } }));
}

test.each([
  { panel: { interface: "stn" } },
  { panel: { color: "rgb", scan: "dual" } },
  { drive: { lines: 3, groups: "interleaved", inversion: 5, rotateRows: true } },
  { gray: { method: "frc-before-memory" } },
])("smooth has a mean under 1 and a worst under 5 with 16 grays at 75 Hz, for %j", (config) => {
  const { mean, worst } = shimmerOf(config);
  expect(mean).toBeLessThan(1);
  expect(worst).toBeLessThan(5);
  expect(worst).toBeGreaterThan(3);
});

test.each([3, 4, 5, 6])("smooth has under 0.6 of Table 3's shimmer at %i bits", (bits) => {
  const [smooth, table] = ["smooth", "table-3"].map((pattern) =>
    shimmerOf({ panel: { interface: "stn" }, gray: { bits, pattern } }),
  );
  expect(smooth.mean / table.mean).toBeLessThan(0.6);
  expect(smooth.worst / table.worst).toBeLessThan(0.6);
});

test("amplitude modulation does not shimmer, and bit planes do", () => {
  expect(shimmerOf({ gray: { method: "amplitude" } }).worst).toBe(0);
  expect(shimmerOf({ gray: { method: "bit-planes" } }).worst).toBeGreaterThan(1);
});

test.skipIf(!hasTool("iverilog"))("the Verilog's own pins give the figure that is reported", async () => {
  const panel = { width: 32, height: 32, interface: "stn" };
  const plan = tightPlan({ panel, drive: { refreshHz: 75 }, input: { frameHz: 75 } });
  const { period } = await expectCorrect(plan, {
    pictures: [{ ...plan.panel, samples: new Uint8Array(1024).fill(17) }],
  });
  const drives = cycleDrives(plan, period.trace, { left: 0, top: 0, columns: 32, rows: 32 });
  const figure = shimmerMeter(drives.length, plan.refreshHz)((cycle, x, y) => drives[cycle][32 * y + x]);
  expect(figure).toBeCloseTo(3.7, 1);
  expect(flatShimmer(plan).byLevel[1]).toBeCloseTo(figure, 4);
});
