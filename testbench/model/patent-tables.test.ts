import { describe, expect, test } from "vitest";
import { goldenRowPins, goldenTrace } from "../../model/golden.js";
import { upTo } from "../../plan/numbers.js";
import { draw, planOf, signs } from "./bench.js";

const TABLE_1 = ["11110000", "10100101", "11000011", "10010110"];
const TABLE_6 = ["01011010", "00111100", "00001111"];

const design = (drive, gray = { method: "none" }) => planOf({ panel: { height: 20 }, drive, gray });

/** The patterns that a group meets in `cycles` cycles, as the patent prints them: a line for each row. */
function printed(plan, { group = 0, firstCycle = 0, cycles = 1 } = {}) {
  const { slotsPerCycle } = plan.sequence;
  const visits = upTo(cycles * slotsPerCycle)
    .map((slot) => goldenRowPins(plan, firstCycle * slotsPerCycle + slot))
    .filter(({ step }) => step === group);
  return upTo(plan.rows.lines).map((line) => visits.map(({ pattern }) => (pattern >> line) & 1).join(""));
}

describe("EP 0 522 510", () => {
  const inversion = { lines: 4, code: "inversion" };

  test.each([
    [1, inversion, TABLE_1],
    [4, { lines: 4, code: "binary" }, ["0101010101010101", "0011001100110011", "0000111100001111", "0000000011111111"]],
    [
      5,
      { lines: 4, code: "equalized" },
      ["0111101100101000", "0011110110010100", "0001111011001010", "0000111101100101"],
    ],
    [6, { code: signs(TABLE_6) }, TABLE_6],
  ])("Table %i", (_, drive, table) => {
    expect(printed(design(drive))).toEqual(table);
  });

  test.each([
    [2, 1, ["12345678", "23456781", "34567812", "45678123", "56781234"]],
    [3, 2, ["12345678", "12345678", "23456781", "23456781", "34567812"]],
  ])("Table %i: the sequence shifts every %i groups", (_, shiftEvery, table) => {
    for (const [group, numbers] of table.entries()) {
      const expected = TABLE_1.map((row) => [...numbers].map((number) => row[number - 1]).join(""));
      expect(printed(design({ ...inversion, shiftEvery }), { group })).toEqual(expected);
    }
  });

  test("Tables 7, 8 and 9 follow Table 1, and then it returns", () => {
    const plan = design({ ...inversion, rotateRows: true });
    expect(upTo(5).map((firstCycle) => printed(plan, { firstCycle }))).toEqual([
      TABLE_1,
      ["10100101", "11000011", "10010110", "11110000"],
      ["11000011", "10010110", "11110000", "10100101"],
      ["10010110", "11110000", "10100101", "11000011"],
      TABLE_1,
    ]);
  });

  test("Table 10: the code for each pattern and each data", () => {
    const drive = { code: signs(TABLE_6) };
    const plan = planOf({ panel: { width: 8, height: 3 }, drive, gray: { method: "none" } });
    const data = draw(plan, (column, row) => Number(TABLE_6[row][column]));
    const { codes } = goldenTrace(plan, data, { firstSlot: 0, slots: 8 });
    expect(codes.join("").match(/.{8}/g)).toEqual([
      "01123221",
      "10212312",
      "12012132",
      "21101223",
      "32210112",
      "23121021",
      "21321201",
      "12232110",
    ]);
  });

  test.each([
    [11, "gray-period", "SSS---"],
    [12, "cycle", "S-S-S-"],
  ])("Table %i: inversion %s", (_, when, order) => {
    const table = TABLE_1.map((row) =>
      [...order].map((sign) => (sign === "S" ? row.slice(0, 4) : row.slice(4))).join(""),
    );
    expect(printed(design({ lines: 4, inversion: when }, { bits: 2 }), { cycles: 6 })).toEqual(table);
  });

  test("Table 13 leaves out the row of the 8×8 matrix that has no sign change", () => {
    const halves = ["10101010", "11001100", "10011001", "11110000", "10100101", "11000011", "10010110"];
    const table = halves.map((half) => half + half.replace(/./g, (bit) => 1 - bit));
    expect(printed(design({ lines: 7, code: "inversion" }))).toEqual(table);
  });
});

test.each([
  [1, "0123401234"],
  [2, "0011223344"],
  ["all", "0000111122"],
])("with vectorsPerVisit %s, the groups come as %s", (vectorsPerVisit, order) => {
  const plan = design({ lines: 4, vectorsPerVisit });
  const pins = upTo(10).map((slot) => goldenRowPins(plan, slot));
  expect(pins.map(({ step }) => step).join("")).toBe(order);
  expect(pins.map(({ rowStep }) => rowStep)).toEqual(upTo(10).map((slot) => Number(order[slot] !== order[slot - 1])));
});

test.each([[3], [[3, 3, 2]]])("with vectorsPerVisit %j, each group gets 3, 3 and 2 of 8 vectors", (vectorsPerVisit) => {
  const plan = planOf({ panel: { height: 6 }, drive: { lines: 3, code: "binary", vectorsPerVisit } });
  const pins = upTo(16).map((slot) => goldenRowPins(plan, slot));
  expect(pins.map(({ step }) => step).join("")).toBe("0001110001110011");
  expect(pins.map(({ pattern }) => pattern).join("")).toBe("0120123453456767");
  expect(pins.map(({ frame }) => frame).join("")).toBe("1000001000001000");
});

test("inversion every n slots runs on across cycles", () => {
  const plan = planOf({ panel: { height: 4, interface: "stn" }, drive: { inversion: 12 }, gray: { bits: 1 } });
  const polarities = upTo(26).map((slot) => goldenRowPins(plan, slot).pattern);
  expect(polarities.join("")).toBe(`${"1".repeat(12)}${"0".repeat(12)}11`);
});
