/** The rules of docs/architecture.md on how a module is written, and on where a choice is named. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { graySchema } from "../../config/schema/gray.js";
import { inputSchema } from "../../config/schema/input.js";
import { memorySchema } from "../../config/schema/memory.js";
import { ROOT } from "../support/tools.js";

const FOLDERS = ["api", "boards", "cli", "config", "generators", "model", "output", "plan", "report", "sim", "synth"];

function sourcesIn(...folders) {
  return folders.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true })
      .filter((name) => name.endsWith(".ts"))
      .map((name) => ({ path: `${folder}/${name}`, text: readFileSync(join(ROOT, folder, name), "utf8") })),
  );
}

const pathsMatching = (sources, pattern) => sources.filter(({ text }) => pattern.test(text)).map(({ path }) => path);

test("only the top levels take the whole plan", () => {
  expect(pathsMatching(sourcesIn("generators"), /constructor\([^)]*: Plan\b/).sort()).toEqual([
    "generators/controller.ts",
    "generators/low-power/module-controller.ts",
  ]);
});

test("assertions stand in *.proof.ts, and nowhere else", () => {
  const asserting = pathsMatching(sourcesIn("generators", "hdl/lib"), /\.(assert|invariant|assume|cover)\(/);
  expect(asserting).not.toEqual([]);
  expect(asserting.filter((path) => !path.endsWith(".proof.ts"))).toEqual([]);
});

const choices = [graySchema.shape.method, inputSchema.shape.kind, memorySchema.shape.kind]
  .flatMap((key) => key.unwrap().options)
  // "none" is also a value of several other keys.
  .filter((choice) => choice !== "none");
const sources = sourcesIn(...FOLDERS).filter(({ path }) => !/^(config\/presets|boards\/definitions)/.test(path));

test.each(choices)("besides its own files, at most 4 name %s", (choice) => {
  const naming = pathsMatching(sources, new RegExp(`"${choice}"`));
  expect(naming).not.toEqual([]);
  expect(naming.filter((path) => !path.includes(`/${choice}`)).slice(4)).toEqual([]);
});
