import { describe, expect, test } from "vitest";
import { PRESETS } from "../../config/presets/index.js";
import { rowAddresses } from "../../plan/layout.js";
import { loadPlan } from "../../plan/load.js";
import { upTo } from "../../plan/numbers.js";
import { rowsOfGroups } from "../../plan/rows.js";
import { planOf } from "../model/bench.js";

describe("voltages", () => {
  test.each([
    [240, 1, 1.066774, 11.3261, 0.7311],
    [240, 3, 1.066774, 6.5391, 1.2663],
    [240, 4, 1.066774, 5.663, 1.4622],
    [245, 7, 1.066066, 4.3237, 1.9336],
    [240, 15, 1.066774, 2.9244, 2.8315],
  ])("%i rows, %i lines", (height, lines, ratio, row, column) => {
    const { voltages } = planOf({ panel: { height }, drive: { lines }, glass: { thresholdVolts: 2.5 } });
    expect(voltages.selectionRatio).toBeCloseTo(ratio, 6);
    expect(voltages.rowVolts / 2.5).toBeCloseTo(row, 4);
    expect(voltages.columnVolts / 2.5).toBeCloseTo(column, 4);
    expect(voltages.columnLevels).toBe(lines + 1);
  });

  test("EP 0 522 510: 400 rows and 4 lines give Vr = 5·Vc", () => {
    const { voltages } = planOf({ panel: { height: 400 }, drive: { lines: 4 } });
    expect(voltages.rowVolts / voltages.columnVolts).toBeCloseTo(5, 12);
  });

  test("each bit plane has √2 times the voltages of the one below", () => {
    const { planes } = loadPlan("qvga-bit-planes").voltages;
    for (const plane of [1, 2, 3]) {
      expect(planes[plane].rowVolts / planes[plane - 1].rowVolts).toBeCloseTo(Math.SQRT2, 12);
      expect(planes[plane].columnVolts / planes[plane - 1].columnVolts).toBeCloseTo(Math.SQRT2, 12);
    }
  });
});

describe("memory layout", () => {
  test.each([
    [1, 4],
    [2, 5],
  ])("US 5,754,157 Table %i: %i pixels a word, and a group's rows at adjoining addresses", (_, pixelsPerWord) => {
    const plan = planOf({ panel: { width: 120, height: 240 }, drive: { lines: 7 }, memory: { pixelsPerWord } });
    const addresses = rowAddresses(plan.rows, plan.layout);
    const addressOf = (row, column) =>
      addresses[row - 1].start + Math.floor((column - 1) / plan.layout.pixelsPerWord) * addresses[row - 1].stride;
    const rows = [1, 2, 3, 4, 5, 6, 7];
    expect(rows.map((row) => addressOf(row, pixelsPerWord))).toEqual([0, 1, 2, 3, 4, 5, 6]);
    expect(rows.map((row) => addressOf(row, pixelsPerWord + 1))).toEqual([7, 8, 9, 10, 11, 12, 13]);
  });

  test("every word has an address of its own, and every row one group", () => {
    for (const height of upTo(30).slice(1)) {
      for (const drive of [{}, { groups: "interleaved" }, { dummyRows: 2 }, { groups: "interleaved", dummyRows: 1 }]) {
        const { rows, layout } = planOf({ panel: { width: 10, height }, drive });
        const used = rowAddresses(rows, layout).flatMap(({ start, stride }) =>
          upTo(layout.blocks).map((block) => start + block * stride),
        );
        expect(used.sort((a, b) => a - b)).toEqual(upTo(layout.frameWords));
        expect(
          rowsOfGroups(rows)
            .flat()
            .sort((a, b) => a - b),
        ).toEqual(upTo(height));
      }
    }
  });

  test("interleaved groups take rows that are not adjacent", () => {
    const { rows } = planOf({ panel: { height: 8 }, drive: { lines: 3, groups: "interleaved" } });
    expect(rowsOfGroups(rows).join(" ")).toBe("0,3,6 1,4,7 2,5");
  });
});

describe("codes", () => {
  const vectors = (drive) => {
    const { matrix } = planOf({ drive: { lines: 5, ...drive } }).code;
    return matrix[0].map((_, vector) => matrix.map((row) => row[vector]));
  };

  test.each(["binary", "gray", "random", "equalized"])("%s has each of the 32 patterns once", (code) => {
    expect(vectors({ code })).toHaveLength(32);
    expect(new Set(vectors({ code }).map(String)).size).toBe(32);
  });

  test("the Gray code changes one row at a time", () => {
    const all = vectors({ code: "gray" });
    const changes = all.map((vector, index) => vector.filter((sign, row) => sign !== all.at(index - 1)[row]).length);
    expect(new Set(changes)).toEqual(new Set([1]));
  });

  test("the random code follows its seed", () => {
    expect(vectors({ code: "random", seed: 7 })).toEqual(vectors({ code: "random", seed: 7 }));
    expect(vectors({ code: "random", seed: 7 })).not.toEqual(vectors({ code: "random", seed: 8 }));
  });
});

test.each(PRESETS.map(({ name }) => name))("preset %s fits its slots, at the rate that it states", (name) => {
  const { schedule, sequence, refreshHz, clockHz } = loadPlan(name);
  expect(schedule.neededClocks).toBeLessThanOrEqual(schedule.slotClocks);
  expect(refreshHz * sequence.slotsPerCycle * schedule.slotClocks).toBeCloseTo(clockHz, 3);
});

test("a 24×14 panel on a 1 MHz clock is valid", () => {
  expect(loadPlan({ panel: { width: 24, height: 14 }, clock: { hz: 1e6 } }).refreshHz).toBeGreaterThanOrEqual(150);
});
