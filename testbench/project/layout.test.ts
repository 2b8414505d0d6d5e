import { dirname, join, relative } from "node:path";
import { Project, ts } from "ts-morph";
import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { ROOT } from "../support/tools.js";

const BELOW_SIM = ["hdl", "config", "boards", "plan", "model", "generators", "toolchain", "output"];

/** What each folder may import: folders, or single files. */
const ALLOWED = {
  hdl: [],
  config: [],
  boards: [],
  plan: ["config", "boards"],
  model: ["config", "plan"],
  generators: ["hdl", "config", "plan"],
  toolchain: ["config/errors.js"],
  output: ["hdl", "config", "plan", "model", "generators", "toolchain"],
  sim: BELOW_SIM,
  synth: BELOW_SIM,
  report: ["hdl", "config", "plan", "model", "toolchain"],
  api: [...BELOW_SIM, "sim", "synth", "report"],
  cli: ["api", "config", "plan", "sim/simulator.js", "output/bindings-thread.js"],
};

const project = new Project({ skipLoadingLibFiles: true, skipFileDependencyResolution: true });

/** Static and dynamic imports and re-exports, with paths from the root. */
function importsOf(folder) {
  return project.addSourceFilesAtPaths(join(ROOT, folder, "**/*.ts")).flatMap((source) => {
    const file = relative(ROOT, source.getFilePath());
    return ts
      .preProcessFile(source.getFullText())
      .importedFiles.map(({ fileName: name }) =>
        name.startsWith(".") ? { file, path: join(dirname(file), name) } : { file, name },
      );
  });
}

const isWithin = (path, places) => places.some((place) => path === place || path.startsWith(`${place}/`));

test.each(Object.entries(ALLOWED))("%s imports only what lies below it, and what users install", (folder, allowed) => {
  const imports = importsOf(folder);
  expect(imports).not.toEqual([]);
  expect(imports.filter(({ path }) => path && !isWithin(path, [folder, ...allowed]))).toEqual([]);
  const packages = Object.keys(manifest.dependencies);
  expect(imports.filter(({ name }) => name && !name.startsWith("node:") && !isWithin(name, packages))).toEqual([]);
});

test("the examples import nothing that a user cannot", () => {
  const entryPoints = ["orthoscan", "orthoscan/bench", "orthoscan/hdl", "orthoscan/blocks", "vitest", "vitest/config"];
  const isOpen = ({ path, name }) =>
    path ? isWithin(path, ["examples"]) : name.startsWith("node:") || entryPoints.includes(name);
  const imports = importsOf("examples");
  expect(imports).not.toEqual([]);
  expect(imports.filter((found) => !isOpen(found))).toEqual([]);
});

/** Each circle of imports, as the files that it passes through. Imports of types count too. */
function circlesIn(imports) {
  const targets = new Map();
  for (const { file, path } of imports.filter((found) => found.path))
    targets.set(file, [...(targets.get(file) ?? []), path.replace(/\.js$/, ".ts")]);
  const [circles, finished] = [[], new Set()];
  const visit = (file, trail) => {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(" → "));
    else if (!finished.has(file)) {
      for (const target of new Set(targets.get(file))) visit(target, [...trail, file]);
      finished.add(file);
    }
  };
  for (const file of targets.keys()) visit(file, []);
  return circles;
}

test("no files import each other in a circle", () => {
  const circle = [
    { file: "a.ts", path: "b.js" },
    { file: "b.ts", path: "a.js" },
  ];
  expect(circlesIn(circle)).toEqual(["a.ts → b.ts → a.ts"]);
  expect(circlesIn(Object.keys(ALLOWED).flatMap(importsOf))).toEqual([]);
});
