import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../config/errors.js";
import { goldenTrace } from "../../model/golden.js";
import { draw, noise, periodTrace, planOf, ratioOnGlass, show, signs } from "./bench.js";

const CODES = ["hadamard", "inversion", "binary", "gray", "random", "equalized"];
const FIGURE_13B = signs(["1110", "1101", "1000", "0100"]);
const F3 = signs(["1101", "1011", "0111"]);

const DRIVES = [
  ...CODES.flatMap((code) => [1, 3, 4].map((lines) => ({ code, lines }))),
  ...[7, 15, 31, 32].map((lines) => ({ lines })),
  { code: FIGURE_13B },
  { code: F3 },
  { lines: 4, vectorsPerVisit: 2 },
  { lines: 7, vectorsPerVisit: "all", shiftEvery: 1 },
  { lines: 7, vectorsPerVisit: 3, shiftEvery: 1 },
  { lines: 4, shiftEvery: 2 },
  { lines: 4, rotateRows: true },
  { lines: 5, rotateRows: true, inversion: "none" },
  { lines: 5, groups: "interleaved" },
  { lines: 7, dummyRows: 2 },
  { lines: 7, lastGroup: "parity" },
  { lines: 4, inversion: "gray-period" },
  ...[1, 3, 5, 20].map((inversion) => ({ lines: 4, inversion })),
];
const BINARY_GRAYS = [
  { method: "none" },
  { method: "frc", bits: 3 },
  { method: "frc-before-memory", bits: 2 },
  { method: "bit-planes", bits: 4 },
  { method: "bit-planes", bits: 3, bias: true },
];

function expectTruePicture(plan) {
  const levels = noise(plan);
  const first = periodTrace(plan, levels);
  const { levelError, worstDc } = show(plan, levels, first);
  expect(levelError).toBeLessThan(plan.gray.amplitude ? 0.5 : 1e-8);
  expect(worstDc).toBeLessThan(1e-10);
  const next = periodTrace(plan, levels, plan.sequence.slotsPerPeriod);
  for (const pin of ["codes", "frame", "rowStep", "pattern", "plane", "biasSign"]) {
    expect(Buffer.from(next[pin].buffer).equals(Buffer.from(first[pin].buffer)), `${pin} repeats`).toBe(true);
  }
}

describe("gray is linear, DC is zero, and the period repeats", () => {
  test.each(DRIVES)("under every gray method, with drive %j", (drive) => {
    for (const gray of BINARY_GRAYS) expectTruePicture(planOf({ drive, gray }));
    if (!Array.isArray(drive.code)) expectTruePicture(planOf({ drive, gray: { method: "amplitude", bits: 5 } }));
  });

  test.each([...CODES, F3].map((code) => [code]))("with a virtual row on %j", (code) => {
    for (const gray of BINARY_GRAYS) {
      const plan = planOf({ drive: { code, virtualRow: true }, gray });
      expectTruePicture(plan);
      expect(new Set(periodTrace(plan, noise(plan)).codes)).toEqual(new Set([0, 1]));
    }
  });

  test.each(["cycle", "gray-period", 1, 7, 9, 18])("on an ordinary color module, inverted by %s", (inversion) => {
    const panel = { interface: "stn", color: "rgb", scan: "dual", height: 16, blankLines: 1 };
    expectTruePicture(planOf({ panel, drive: { inversion } }));
  });

  test("for any mix of options that the plan accepts", () => {
    const { constantFrom: oneOf, integer, boolean, record } = fc;
    const upTo = (min, max) => integer({ min, max });
    const design = record({
      panel: record({
        width: upTo(1, 3),
        height: upTo(1, 20),
        color: oneOf("mono", "rgb"),
        scan: oneOf("single", "dual"),
        blankLines: upTo(0, 2),
      }),
      drive: record(
        {
          lines: upTo(1, 5),
          code: oneOf(...CODES),
          vectorsPerVisit: oneOf(1, 2, 3, "all"),
          shiftEvery: upTo(0, 3),
          rotateRows: boolean(),
          groups: oneOf("adjacent", "interleaved"),
          dummyRows: upTo(0, 2),
          lastGroup: oneOf("full", "parity"),
          virtualRow: oneOf(false, false, true),
          inversion: fc.oneof(oneOf("cycle", "gray-period", "none"), upTo(1, 12)),
        },
        { requiredKeys: [] },
      ),
      gray: record({
        method: oneOf("frc", "amplitude", "bit-planes", "overlap"),
        bits: upTo(1, 3),
        scaling: oneOf("both", "rows", "columns"),
        bias: boolean(),
        window: upTo(2, 8),
        precompensate: boolean(),
      }),
    });
    const accepted = (config) => {
      try {
        return planOf(config);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return fc.pre(false);
      }
    };
    fc.assert(
      fc.property(design, (config) => expectTruePicture(accepted(config))),
      { numRuns: 250, seed: 1 },
    );
  });

  test("whatever the FRC phase's offset, and from any cycle on", () => {
    const plan = planOf({ gray: { method: "frc-before-memory", bits: 3 } });
    const levels = noise(plan);
    const range = { firstSlot: 3 * plan.sequence.slotsPerCycle, slots: plan.sequence.slotsPerPeriod };
    const offset = goldenTrace(plan, levels, { ...range, phaseOffset: 2 });
    expect(show(plan, levels, offset).levelError).toBeLessThan(1e-8);
    expect(offset.codes).toEqual(periodTrace(plan, levels, 5 * plan.sequence.slotsPerCycle).codes);
  });
});

describe("the selection ratio on the glass", () => {
  test.each([
    [240, { lines: 1 }, 1.066774],
    [240, { lines: 3 }, 1.066774],
    [240, { lines: 15 }, 1.066774],
    [240, { code: FIGURE_13B }, 1.066774],
    [240, { code: F3 }, 1.066774],
    [240, { lines: 7 }, 1.066066],
    [240, { lines: 7, lastGroup: "parity" }, 1.066631],
    [240, { virtualRow: true }, Math.sqrt((Math.sqrt(320) + 1) / (Math.sqrt(320) - 1))],
    ...CODES.map((code) => [240, { code, lines: 4 }, 1.066774]),
  ])("of %i rows with %j is %f", (height, drive, ratio) => {
    const plan = planOf({ panel: { width: 1, height }, drive, gray: { method: "none" } });
    expect(ratioOnGlass(plan)).toBeCloseTo(ratio, 6);
    expect(plan.voltages.selectionRatio).toBeCloseTo(ratio, 6);
  });
});

describe("any number of grays", () => {
  test.each([3, 4, 5, 6, 11, 20])("shows each of %i levels, under every kind of inversion", (levels) => {
    for (const inversion of ["cycle", "gray-period", 5]) {
      const plan = planOf({ panel: { width: levels, height: 5 }, drive: { lines: 4, inversion }, gray: { levels } });
      const ramp = draw(plan, (column) => column);
      expect(show(plan, ramp).meanSquare[levels - 1]).toBeCloseTo(plan.voltages.onVolts ** 2, 10);
      expect(show(plan, ramp).levelError).toBeLessThan(1e-8);
      expectTruePicture(plan);
    }
  });

  test("takes U cycles for U + 1 grays, and twice that to balance", () => {
    const { sequence } = planOf({ gray: { levels: 7 } });
    expect([sequence.cyclesPerPhase, sequence.slotsPerPeriod / sequence.slotsPerCycle]).toEqual([1, 12]);
  });
});

describe("a fixed Vr/Vc", () => {
  test("of 14, a bias of 1/15, gives the textbook ratio for 240 lines", () => {
    const plan = planOf({ panel: { width: 1, height: 240, interface: "stn" }, drive: { voltageRatio: 14 } });
    const { rowVolts, columnVolts, selectionRatio, defaultSelectionRatio } = plan.voltages;
    const textbook = Math.sqrt((15 ** 2 + 239) / (13 ** 2 + 239));
    expect(rowVolts / columnVolts).toBeCloseTo(14, 10);
    expect(selectionRatio).toBeCloseTo(textbook, 10);
    expect(ratioOnGlass(plan)).toBeCloseTo(textbook, 10);
    expect(defaultSelectionRatio).toBeCloseTo(1.066774, 6);
  });

  test.each([0.3, 5])("of %f keeps every gray method true", (voltageRatio) => {
    for (const gray of [...BINARY_GRAYS, { method: "amplitude", bits: 6 }, { method: "overlap" }])
      expectTruePicture(planOf({ drive: { voltageRatio }, gray }));
  });

  test("is refused if it leaves an off pixel no voltage", () => {
    expect(() => planOf({ panel: { height: 1 }, drive: { lines: 1, voltageRatio: 1 } })).toThrow(/no voltage/);
  });
});

describe("amplitude modulation", () => {
  const amplitude = (gray) =>
    planOf({ panel: { width: 512, height: 238 }, gray: { method: "amplitude", bits: 8, ...gray } });
  // Every group of a flat column rounds its root the same way, so the errors add up.
  const hostile = (plan) => draw(plan, (column, y) => (column < 256 || y % 7 < column % 7 ? column % 256 : 128));

  test("lands within half a level at 8 bits, whatever is in the column", () => {
    const plan = amplitude({});
    expect(plan.gray.amplitude.worstErrorLevels).toBeLessThan(0.5);
    for (const levels of [hostile(plan), noise(plan)]) {
      expect(show(plan, levels).levelError).toBeLessThanOrEqual(plan.gray.amplitude.worstErrorLevels);
    }
  });

  test("is hundreds of levels off without the correction", () => {
    const plan = amplitude({ correction: false });
    // A mid-gray column then has no voltage, which takes 255·√238 / 4 levels from each of its pixels.
    expect(show(plan, hostile(plan)).levelError).toBeCloseTo(983.5, 0);
  });

  test.each([6, 8, 10, 12, 16])(
    "with a D/A word of %i bits, is as good as the plan says, and not far better",
    (dacBits) => {
      const plan = amplitude({ dacBits });
      const { worstErrorLevels } = plan.gray.amplitude;
      const [flat, random] = [hostile(plan), noise(plan)].map((levels) => show(plan, levels));
      expect(plan.voltages.columnLevels).toBe(2 ** dacBits);
      expect(Math.max(flat.levelError, random.levelError)).toBeLessThanOrEqual(worstErrorLevels);
      expect(flat.levelError).toBeGreaterThan(worstErrorLevels / 3);
      expect(Math.max(flat.worstDc, random.worstDc)).toBeLessThan(1e-10);
    },
  );

  test("with a narrow D/A word, leaves no DC where a balanced code alone would not", () => {
    const narrow = (drive) => planOf({ drive, gray: { method: "amplitude", bits: 8, dacBits: 5 } });
    expect(() => narrow({ lines: 6, inversion: "none" })).toThrow(/DC on the glass, as gray.dacBits/);
    const rotating = narrow({ lines: 6, rotateRows: true });
    expect(show(rotating, noise(rotating)).worstDc).toBeLessThan(1e-10);
  });

  test("never overflows the D/A word", () => {
    for (const lines of [1, 2, 3, 7, 8]) {
      const plan = planOf({ panel: { width: 256, height: lines }, drive: { lines }, gray: amplitude({}).config.gray });
      const ramp = draw(plan, (column) => column);
      expect(show(plan, ramp).levelError).toBeLessThan(0.5);
      expect(Math.max(...periodTrace(plan, ramp).codes)).toBeLessThanOrEqual(plan.gray.topCode);
    }
  });
});

describe("bit planes", () => {
  const planes = (gray) => planOf({ panel: { width: 2, height: 238 }, gray: { method: "bit-planes", ...gray } });

  test.each([
    [false, 1.067064],
    [true, 1.031979],
  ])("with bias %s have the ratio %f", (bias, ratio) => {
    expect(ratioOnGlass(planes({ bias }))).toBeCloseTo(ratio, 6);
  });

  test("carry the bias only on rows that are not selected, and show each level of 240 rows", () => {
    const plan = planOf({ panel: { width: 16, height: 240 }, gray: { method: "bit-planes", bias: true } });
    const levels = draw(plan, (column) => column);
    const trace = periodTrace(plan, levels);
    // The top row by EP 0 618 562 claim 12, with none of the model's drivers.
    const meanSquare = (column) => {
      let sum = 0;
      for (let slot = 0; slot < trace.slots; slot++) {
        const { rowVolts, columnVolts, biasVolts } = plan.voltages.planes[trace.plane[slot]];
        const sign = (bit) => (bit ? 1 : -1);
        const row = trace.frame[slot]
          ? sign(trace.pattern[slot] & 1) * rowVolts
          : sign(trace.biasSign[slot]) * biasVolts;
        sum += (row - ((2 * trace.codes[slot * 16 + column] - 7) / 7) * columnVolts) ** 2;
      }
      return sum / trace.slots;
    };
    const [off, on] = [plan.voltages.offVolts ** 2, plan.voltages.onVolts ** 2];
    for (const level of [0, 1, 14, 15]) expect((15 * (meanSquare(level) - off)) / (on - off)).toBeCloseTo(level, 8);
    expect(show(plan, levels, trace).meanSquare[14]).toBeCloseTo(meanSquare(14), 10);
  });

  test.each(["both", "rows", "columns"])("are linear, at the stated ratio, when %s are scaled", (scaling) => {
    for (const plan of [planes({ scaling }), planes({ scaling, bias: true })]) {
      expectTruePicture(plan);
      expect(ratioOnGlass(plan)).toBeCloseTo(plan.voltages.selectionRatio, 9);
    }
  });
});

describe("overlapping scan", () => {
  const Y = [0, 0, 0, 7, 7, 7, 7, 7, 3, 3, 3, 3, 3, 4, 4, 4];
  const overlap = (precompensate) =>
    planOf({ panel: { width: 1, height: 16 }, gray: { method: "overlap", bits: 3, window: 4, precompensate } });
  const shown = (plan) => [...show(plan, Uint8Array.from(Y)).levels].map((level) => Math.abs(+level.toFixed(6)));

  test("sends the precompensated column after three lead-in steps", () => {
    const { codes } = goldenTrace(overlap(true), Uint8Array.from(Y), { firstSlot: 19, slots: 19 });
    expect([...codes]).toEqual([0, 0, 0, 0, 0, 0, 7, 7, 7, 7, 7, 0, 0, 5, 7, 0, 4, 5, 7]);
  });

  test.each([true, false])(
    "shows a flat picture flat, to the top row of each half, with precompensate %s",
    (precompensate) => {
      const gray = { method: "overlap", bits: 3, window: 4, precompensate };
      const plan = planOf({ panel: { width: 8, height: 12, scan: "dual" }, gray });
      const flat = draw(plan, (column) => column);
      expect([...show(plan, flat).levels].map((level) => Math.abs(+level.toFixed(6)))).toEqual([...flat]);
    },
  );

  test("is sharp with precompensation", () => {
    expect(shown(overlap(true))).toEqual([0, 0, 0, 1.75, 3.5, 5.25, 7, 7, 5.25, 3.5, 3, 3, 3, 4, 4, 4]);
  });

  test("is blurred without it", () => {
    expect(shown(overlap(false))).toEqual([0, 0, 0, 1.75, 3.5, 5.25, 7, 7, 6, 5, 4, 3, 3, 3.25, 3.5, 3.75]);
  });
});
