import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { execa } from "execa";
import { parse } from "jsonc-parser";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { generate, init, plan, presets } from "../../api/index.js";
import manifest from "../../package.json" with { type: "json" };
import { readFiles } from "../../toolchain/files.js";
import { MAIN, userFolder } from "../support/installed.js";
import { TINY } from "../support/tiny.js";

const { run, json, path, cwd } = userFolder();

test("with no arguments it says what to do next", async () => {
  const { stdout, exitCode } = await run([]);
  expect(exitCode).toBe(0);
  expect(stdout).toContain("orthoscan sim qvga-mono");
  expect((await execa(MAIN, ["--version"])).stdout).toBe(manifest.version);
});

test("presets lists names and descriptions", async () => {
  expect(await json(["presets"])).toContainEqual({
    name: "qvga-mono",
    description: expect.stringContaining("320"),
    board: expect.any(String),
  });
});

describe("plan", () => {
  test("takes each --set, and gives the promised fields", async () => {
    const summary = await json([
      "plan",
      "tiny.json",
      "--set",
      "panel.height=100",
      "--set",
      "drive.lines=4",
      "--set",
      "drive.refreshHz=50",
    ]);
    // Alt and Pleshko's limit for 100 rows. A period is 25 groups of 4 vectors, in 3 gray phases and 2 polarities.
    expect(summary.selectionRatio).toBeCloseTo(Math.sqrt(11 / 9), 9);
    expect(summary.rowVolts / summary.columnVolts).toBeCloseTo(10 / 4, 9);
    expect(summary.slotsPerPeriod).toBe(25 * summary.vectors * 3 * 2);
    expect(summary.refreshHz).toBeCloseTo(50, 0);
  });

  test("prints for people, and loads no heavy package", async () => {
    const { stdout, stderr } = await run(["plan", "qvga-mono"], { env: { NODE_DEBUG: "esm,module" } });
    expect(stdout).toMatch(/^qvga_mono: 320×240\n[\s\S]*Vr \d+\.\d+ V/);
    const loaded = new Set([...stderr.matchAll(/node_modules\/([\w@-]+)\//g)].map(([, name]) => name));
    expect([...loaded].sort()).toEqual(["commander", "jsonc-parser", "orthoscan", "zod"]);
  });
});

describe("bad input exits 2, with its cause and no stack trace", () => {
  writeFileSync(path("broken.json"), '{\n  "panel": { "widht": 8, "height": 8 }\n}');
  test.each([
    [["simm"], "Did you mean sim?"],
    [["plan"], "missing required argument"],
    [["plan", "qvga-mnoo"], 'Did you mean "qvga-mono"?'],
    [["plan", "broken.json"], "broken.json:2"],
    [["plan", "tiny.json", "--set", "clock.hz=1000"], "raise clock.hz to"],
    [["init", "--out", "folder/"], "writes a file"],
    [["generate", "tiny.json", "--out", "tiny.json"], "is a file"],
    [["generate", "tiny.json", "--set", "name=a; b"], "must be a Verilog name"],
    [["sim", "tiny.json", "--image", "tiny.json"], "tiny.json"],
    [["sim", "tiny.json", "--rtl", "nowhere"], "nowhere"],
    [["synth", "tiny.json", "--board", "icebraker"], "icebreaker"],
    [["prove", "tiny.json", "--depth", "deep"], "whole number"],
    [["compare", "tiny.json", "absent.json"], "absent.json"],
  ])("%j", async (args, cause) => {
    const { exitCode, stdout, stderr } = await run([...args, "--json"]);
    expect(stderr).toContain(cause);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(JSON.parse(stdout)).toEqual({ error: expect.stringContaining(cause) });
    expect(exitCode).toBe(2);
    expect(existsSync(path("out"))).toBe(false);
  });
});

describe("init", () => {
  test("writes a config that its own $schema accepts, and never overwrites", async () => {
    const { json, run, path } = userFolder();
    const { file } = await json(["init", "--set", "clock.hz=96 MHz", "--set", "panel.color=RGB"]);
    const text = readFileSync(path(file), "utf8");
    const config = parse(text);
    expect(config).toMatchObject({ clock: { hz: 96e6 }, panel: { color: "rgb" } });
    expect(config.$schema).toBe("../node_modules/orthoscan/dist/config.schema.json");
    const schema = z.fromJSONSchema(
      JSON.parse(readFileSync(new URL(config.$schema, pathToFileURL(path(file))), "utf8")),
    );
    expect(schema.safeParse({ ...config, clock: { hz: "96 MHz" } }).success).toBe(false);
    schema.parse(config);

    expect(await run(["init", "qvga-binary"])).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("already exists"),
    });
    expect(readFileSync(path(file), "utf8")).toBe(text);
  });

  test("gives a picture's path from the config's own folder", async () => {
    await json(["init", "stn-test-card", "--set", "input.file=logo.png", "--out", "configs/logo.jsonc"]);
    expect(parse(readFileSync(path("configs/logo.jsonc"), "utf8")).input.file).toBe("../logo.png");
  });

  test.each(presets().map(({ name }) => name))("writes %s as it is, with defaults that change nothing", (name) => {
    const { file } = init(name, { out: path(`${name}.jsonc`) });
    const text = readFileSync(file, "utf8");
    z.fromJSONSchema(JSON.parse(readFileSync(path(parse(text).$schema), "utf8"))).parse(parse(text));
    // A value that is written out can no longer be chosen for a board.
    const expected = { ...plan(name), boards: expect.any(Array) };
    expect(plan(file)).toEqual(expected);
    writeFileSync(file, text.replace(/^( +)\/\/ ("\w+": [^<{]*,)$/gm, "$1$2"));
    expect(plan(file)).toEqual(expected);
  });
});

describe("generate", () => {
  test("gives the same bytes from the source and from the build, and from two runs at once in one folder", async () => {
    const out = `it's "out"; $(touch x) &`;
    const args = ["generate", "tiny.json", "--out", out];
    const [{ files }] = await Promise.all([json(args), json(args)]);
    await generate(TINY, { out: path("from-source") });
    const texts = async (folder) =>
      Object.entries(await readFiles(path(folder))).map(([name, bytes]) => [name, String(bytes)]);
    expect(await texts(out)).toEqual(await texts("from-source"));
    expect(files).toEqual(expect.arrayContaining(["rtl/tiny.v", "testbench/tiny_tb.v", "tiny.bindings.ts"]));
    expect(readdirSync(path(out, "rtl")).filter((name) => !name.endsWith(".v"))).toEqual([]);
    expect(readdirSync(cwd)).not.toContain("x");
  });

  test("writes to out/<name>, and a rerun removes its stale files but not the user's", async () => {
    const { run, path } = userFolder();
    expect((await run(["generate", "tiny.json"])).stdout).toContain("out/tiny");
    writeFileSync(path("out/tiny/notes.txt"), "mine");
    await run(["generate", "tiny.json", "--set", "name=other", "--out", "out/tiny"]);
    const names = Object.keys(await readFiles(path("out/tiny")));
    expect(names).toEqual(expect.arrayContaining(["notes.txt", "rtl/other.v"]));
    expect(names.filter((name) => name.includes("tiny"))).toEqual([]);
  });
});

test("compare sets designs side by side", async () => {
  const { json, path } = userFolder();
  writeFileSync(path("one line.json"), JSON.stringify({ ...TINY, drive: { lines: 1 } }));
  const { designs, out } = await json(["compare", "tiny.json", "one line.json"]);
  expect(designs).toMatchObject([
    { design: "tiny.json", columnLevels: 4 },
    { design: "one line.json", columnLevels: 2 },
  ]);
  expect(existsSync(path(out, "report.html"))).toBe(true);
});
