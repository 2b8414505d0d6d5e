import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ModuleKind, ModuleResolutionKind, Project } from "ts-morph";
import { expect, test } from "vitest";
import { writeDesign as writeCircuit } from "../../api/generate.js";
import { elaborate, signed } from "../../hdl/index.js";
import { bindingsSource } from "../../output/bindings.js";
import { openBench } from "../../sim/bench.js";
import { circuit } from "../hdl/circuit.js";
import { hasTool, ROOT, tempFolder } from "../support/tools.js";
import { Board, describeBench, PADS } from "./bench-suite.js";

describeBench("verilator", hasTool("verilator"));

const DESIGN = circuit((m) => {
  const step = m.input("step", signed(8));
  const total = m.outputReg("total", signed(40), { reset: 0 });
  total.set(total.inc(step));
  m.output("double_step", step.add(step));
  m.within(m.domain({ clock: m.input("other_clk") }), () => {
    const ticks = m.outputReg("ticks", 4, { init: 3 });
    ticks.set(ticks.inc());
  });
}, "accumulator");

function writeDesign() {
  const folder = tempFolder();
  mkdirSync(join(folder, "rtl"));
  for (const [name, text] of Object.entries(DESIGN.files)) writeFileSync(join(folder, "rtl", name), text);
  const ports = DESIGN.ports.map((port) => ({ ...port, doc: "Text */ that\nstays text" }));
  writeFileSync(join(folder, "accumulator.bindings.ts"), bindingsSource(DESIGN.top, ports));
  return folder;
}

test("a bench drives a design through its generated bindings", async () => {
  const { binding } = await import(join(writeDesign(), "accumulator.bindings.ts"));
  const bench = await openBench(binding);
  bench.set({ rst: 1, step: -100 });
  expect(bench.get("double_step")).toBe(-200);
  bench.tick("clk");
  bench.set({ rst: 0 });
  bench.tick("clk", 3);
  expect([bench.get("total"), bench.get("ticks")]).toEqual([-300n, 3]);
  expect(bench.tickUntil("other_clk", () => bench.get("ticks") === 0)).toBe(13);
  expect(() => bench.tickUntil("clk", () => false, 2)).toThrow("Still waiting after 2 ticks of clk");

  expect(() => bench.set({ rst: 1, step: 128 })).toThrow("from -128 to 127");
  bench.tick("clk");
  expect(bench.get("total")).toBe(-600n);
  expect(() => bench.get("totl")).toThrow("accumulator has no output totl");
  expect(() => bench.tick("step")).toThrow("cannot be a clock");
  expect((await openBench(binding)).get("ticks")).toBe(3);
});

test("bindings carry inouts, and the assertions of a design that was elaborated with them", async () => {
  const folder = tempFolder();
  await writeCircuit(elaborate(new Board(), { formal: true }), folder);
  const { binding } = await import(join(folder, "board.bindings.ts"));
  const bench = await openBench(binding, { sources: [PADS], pullUps: ["line"] });
  expect([bench.simulator, bench.get("line")]).toEqual(["embedded", 1]);
  bench.set({ line: 0, step: 1 });
  expect(bench.get("line")).toBe(0);
  expect(() => bench.tick("clk", 11)).toThrow(/bench-suite.ts:\d+: the assertion tally.is_digit/);
});

test("the bindings give a bench its types", () => {
  const project = new Project({ tsConfigFilePath: join(ROOT, "tsconfig.json"), skipAddingFilesFromTsConfig: true });
  const paths = { orthoscan: [join(ROOT, "sim/bench.ts")] };
  project.compilerOptions.set({ paths, rootDir: "/", typeRoots: [join(ROOT, "node_modules/@types")] });
  project.compilerOptions.set({ module: ModuleKind.ESNext, moduleResolution: ModuleResolutionKind.Bundler });
  const folder = writeDesign();
  const bindings = project.addSourceFileAtPath(join(folder, "accumulator.bindings.ts"));
  const user = project.createSourceFile(
    join(folder, "user.ts"),
    `import { openBench } from "orthoscan";
    import { binding } from "./accumulator.bindings.js";
    const bench = await openBench(binding);
    export const right: [bigint, number] = [bench.get("total"), bench.get("ticks")];
    bench.set({ total: 1 });
    bench.set({ step: 1n });
    bench.tick("clock");`,
  );
  expect(bindings.getPreEmitDiagnostics().map((problem) => problem.getMessageText())).toEqual([]);
  expect(user.getPreEmitDiagnostics().map((problem) => problem.getLineNumber())).toEqual([5, 6, 7]);
});
