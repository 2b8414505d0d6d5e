import { describe, expect, test } from "vitest";
import { goldenTrace } from "../../model/golden.js";
import { planFrc } from "../../plan/frc.js";
import { total, upTo } from "../../plan/numbers.js";
import { draw, planOf } from "./bench.js";

/** On an ordinary module the codes are the dots themselves. */
function frcPlan(width, height, bits, panel = {}, pattern = "smooth") {
  return planOf({ panel: { width, height, interface: "stn", ...panel }, gray: { bits, pattern } });
}

/** The dots of a flat field in each cycle of a gray period. */
function flatField(plan, level) {
  const { phases } = plan.gray;
  const levels = draw(plan, () => level);
  const { codes } = goldenTrace(plan, levels, { firstSlot: 0, slots: phases * plan.sequence.slotsPerCycle });
  return upTo(phases).map((cycle) => codes.subarray(cycle * levels.length, (cycle + 1) * levels.length));
}

const mean = (dots) => dots.reduce((sum, dot) => sum + dot, 0) / dots.length;

test("US 5,754,157 Table 3, with level 3 corrected", () => {
  const sequences = upTo(8).map((level) => flatField(frcPlan(1, 1, 3, {}, "table-3"), level).join(""));
  expect(sequences).toEqual(["0000000", "0001000", "0100010", "0101010", "1010101", "1011101", "1110111", "1111111"]);
});

const SIZES = [
  [24, 14],
  [15, 15],
  [16, 16],
  [31, 17],
  [45, 30],
  [63, 21],
  [84, 48],
  [128, 64],
];

const DEPTHS = ["smooth", "table-3"].flatMap((pattern) => [2, 3, 4, 5, 6].map((bits) => [pattern, bits]));

describe.each(DEPTHS)("a flat field of %s at %i bits", (pattern, bits) => {
  const top = 2 ** bits - 1;
  const levels = [...new Set([1, 2, Math.round(top / 3), top >> 1, (top >> 1) + 1, top - 1])];

  test.each(SIZES)("is steady within 2 %% at %i×%i", (width, height) => {
    const plan = frcPlan(width, height, bits, {}, pattern);
    for (const level of levels) {
      const errors = flatField(plan, level).map((dots) => Math.abs(mean(dots) - level / top));
      expect(Math.max(...errors), `level ${level}`).toBeLessThanOrEqual(0.02);
    }
  });

  test.each(SIZES)("has no row or column that blinks as one at %i×%i", (width, height) => {
    for (const level of levels) {
      const cycles = flatField(frcPlan(width, height, bits, {}, pattern), level);
      const inStep = (a, b) => cycles.every((dots) => dots[a] === dots[b]);
      const blinking = upTo(width * height).filter(
        (dot) => (dot % width > 0 && inStep(dot, dot - 1)) || (dot >= width && inStep(dot, dot - width)),
      );
      expect(blinking, `level ${level}`).toEqual([]);
    }
  });
});

test.each([
  [320, 240, 4, { color: "rgb" }],
  [100, 60, 8, {}],
  [60, 40, 4, { scan: "dual" }],
])("a flat field is steady within 2 %% at %i×%i, %i bits, %j", (width, height, bits, panel) => {
  const level = 2 ** (bits - 1);
  const errors = flatField(frcPlan(width, height, bits, panel), level).map((dots) =>
    Math.abs(mean(dots) - level / (2 ** bits - 1)),
  );
  expect(Math.max(...errors)).toBeLessThanOrEqual(0.02);
});

test("smooth gives every row and every column its fair share of on dots in every cycle", () => {
  for (const level of upTo(16)) {
    for (const dots of flatField(frcPlan(30, 30, 4), level)) {
      const inRows = upTo(30).map((y) => total(upTo(30).map((x) => dots[30 * y + x])));
      const inColumns = upTo(30).map((x) => total(upTo(30).map((y) => dots[30 * y + x])));
      expect(new Set([...inRows, ...inColumns])).toEqual(new Set([2 * level]));
    }
  }
});

test("smooth meets each threshold once in a period, for any number of phases", () => {
  for (const phases of [...upTo(39).map((index) => index + 2), 100, 255]) {
    const { timeStep, thresholds } = planFrc({ width: 320, height: 240 }, phases, "smooth");
    const met = upTo(phases).map((cycle) => (cycle * timeStep) % phases);
    const sorted = met.map((phase) => thresholds?.[phase] ?? phase + 1).sort((a, b) => a - b);
    expect(sorted).toEqual(upTo(phases).map((phase) => phase + 1));
  }
});

test("table-3 is refused unless the grays are a power of two", () => {
  expect(() => planFrc({ width: 8, height: 8 }, 9, "table-3")).toThrow(/there are 10: use "smooth"/);
});
