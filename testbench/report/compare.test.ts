import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compare } from "../../api/compare.js";
import { compareCommand } from "../../cli/commands/compare.js";
import { InputError } from "../../config/errors.js";
import { tempFolder } from "../support/tools.js";

const withLines = (lines) => ({ name: `lines_${lines}`, panel: { width: 16, height: 240 }, drive: { lines } });

test("more lines trade supply voltage for column levels and bandwidth, and keep a fast cell's contrast", async () => {
  const out = tempFolder();
  const set = ["glass.responseMs=45", "glass.thresholdVolts=1"];
  const { designs, files } = await compare([withLines(1), withLines(15)], { out, set });
  const [one, many] = designs;
  expect(designs.map(({ design, columnLevels }) => [design, columnLevels])).toEqual([
    ["lines_1", 2],
    ["lines_15", 16],
  ]);
  expect(one.supplyVolts).toBeCloseTo(2 * 11.3261, 3);
  expect(many.supplyVolts).toBeCloseTo(2 * 2.9244, 3);
  expect(many.readBitsPerSecond / one.readBitsPerSecond).toBeCloseTo(16, 1);
  expect(many.contrast).toBeGreaterThan(1.5 * one.contrast);
  expect(files).toEqual(["report.html"]);
  expect(readFileSync(join(out, "report.html"), "utf8")).toContain("22.7 V");
});

test("the command prints a column for each design", async () => {
  const { text } = await compareCommand.run(["qvga-binary", "qvga-overlap"], { out: tempFolder() });
  expect(text).toMatch(/^ +qvga-binary +qvga-overlap$/m);
  expect(text).toMatch(/^Column levels +8 +2$/m);
});

test("a refusal names its design, and nothing is written", async () => {
  const out = join(tempFolder(), "compare");
  const refused = compare(["qvga-mono", "qvga-overlap"], { out, set: ["drive.lines=4"] });
  await expect(refused).rejects.toThrow(/^qvga-overlap: Overlapping scan/);
  await expect(compare([], { out })).rejects.toThrow(InputError);
  expect(existsSync(out)).toBe(false);
});

test("a report.html of the user's own is left alone", async () => {
  const out = tempFolder();
  writeFileSync(join(out, "report.html"), "mine");
  await expect(compare(["qvga-binary"], { out })).rejects.toThrow(InputError);
  expect(readFileSync(join(out, "report.html"), "utf8")).toBe("mine");
});
