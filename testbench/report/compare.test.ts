import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compare } from "../../api/compare.js";
import { compareCommand } from "../../cli/commands/compare.js";
import { InputError } from "../../config/errors.js";
import { encodePng, loadPictures } from "../../model/pictures/index.js";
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

test("one picture is shown with every combination of the varied keys", async () => {
  const out = tempFolder();
  const image = join(tempFolder(), "gray.png");
  const size = { width: 16, height: 240, channels: 1 };
  writeFileSync(image, await encodePng({ ...size, samples: new Uint8Array(16 * 240) }));
  const vary = ["drive.lines=1,7", "gray.pattern=table-3,smooth"];
  const set = ["gray.bits=3", "drive.refreshHz=75"];
  const { designs, files } = await compare([withLines(3)], { out, image, vary, set });
  expect(designs.map(({ design }) => design)).toEqual(
    [1, 7].flatMap((lines) => ["table-3", "smooth"].map((name) => `drive.lines=${lines} gray.pattern=${name}`)),
  );
  expect(designs[1].shimmer).toBeLessThan(designs[0].shimmer / 2);
  expect(designs[3].shimmer).toBeCloseTo(designs[1].shimmer, 2);
  expect(files).toEqual(["seen-1.png", "seen-2.png", "seen-3.png", "seen-4.png", "report.html"]);
  const blackOf = async (file) => (await loadPictures(join(out, file), size))[0].samples[0];
  expect(await blackOf("seen-4.png")).toBeLessThan((await blackOf("seen-2.png")) - 4);
});

test.each(["drive.lines", "drive.lines=", "drive.lines=1,,2", `drive.lines=${"1,".repeat(40)}1`])(
  "--vary %s is refused",
  async (text) => {
    await expect(compare(["qvga-binary"], { out: tempFolder(), vary: [text] })).rejects.toThrow(/^--vary/);
  },
);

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
