import { describe, expect, onTestFinished, test, vi } from "vitest";
import { InputError } from "../../config/errors.js";
import { SimulationError } from "../../sim/simulator.js";
import { chooseSimulator, SIMULATORS } from "../../sim/simulators.js";
import { runVectors } from "../../sim/vectors.js";
import { ToolLoadError } from "../../toolchain/wasm-tool.js";
import { hasTool } from "../support/tools.js";
import { describeClocking, faultyDesign, faultyRun } from "./clocking.js";

const { embedded, icarus, verilator } = SIMULATORS;

describeClocking("icarus", { available: hasTool("iverilog"), gated: true, waveform: true });

const port = (name, direction, width, signed = false) => ({ name, direction, width, signed });
const vectorDesign = (body) => ({
  sources: { "top.v": `module top(input clk, input [39:0] a, output reg [39:0] y);\n${body}\nendmodule` },
  top: "top",
  ports: [port("clk", "input", 1), port("a", "input", 40, true), port("y", "output", 40, true)],
});

describe.skipIf(!hasTool("iverilog"))("on Icarus", () => {
  const negate = vectorDesign("always @(posedge clk) y <= -a;");

  test("vectors carry wide signed values", async () => {
    const rows = await runVectors(icarus, negate, [{ a: -(2n ** 38n) }, {}, {}], { prelude: [{ a: 5 }] });
    expect(rows).toEqual([{ y: -5n }, { y: 2n ** 38n }, { y: 0n }]);
  });

  test("an unknown output is reported", async () => {
    await expect(runVectors(icarus, negate, [{}])).rejects.toThrow("y of top is X or Z in row 0");
  });

  test("a hang and a $finish are failures", async () => {
    const { run } = await icarus.build(faultyDesign(true));
    await expect(run(faultyRun(1, 0))).rejects.toThrow(SimulationError);
    await expect(run(faultyRun(0, 1))).rejects.toThrow("faulty called $finish");
  });
});

test.for(["embedded", "icarus", "verilator"])("bad Verilog gets the complaint of %s", async (name, { skip }) => {
  skip(!(await SIMULATORS[name].isAvailable()));
  const failure = runVectors(SIMULATORS[name], vectorDesign("assign = ;"), [{}]);
  await expect(failure).rejects.toThrow(InputError);
  await expect(failure).rejects.toThrow(/top\.v:2:.*syntax error/);
});

test.each([
  [{ a: 2n ** 39n }, "a cannot take 549755813888"],
  [{ a: 0.5 }, "a cannot take 0.5"],
  [{ b: 1 }, "top has no input b. It has: a."],
])("the row %o is refused", (row, message) =>
  expect(runVectors(embedded, vectorDesign(""), [row])).rejects.toThrow(message),
);

test("a missing module or port is named", async () => {
  const design = vectorDesign("");
  await expect(runVectors(embedded, { ...design, top: "other" }, [{}])).rejects.toThrow("No module is named other");
  const ports = [port("z", "output", 1)];
  await expect(runVectors(embedded, { ...design, ports }, [{}])).rejects.toThrow("top has no port named z");
});

describe("choosing a simulator", () => {
  function replace(simulator, method, replacement) {
    const spy = vi.spyOn(simulator, method).mockImplementation(replacement);
    onTestFinished(() => spy.mockRestore());
  }

  test("the embedded one is the default", async () => {
    expect((await chooseSimulator()).name).toBe("embedded");
  });

  test("an unknown name lists the known ones", () =>
    expect(chooseSimulator("modelsim")).rejects.toThrow("embedded, icarus, verilator"));

  test("a missing one comes with its cure", async () => {
    vi.stubEnv("PATH", "");
    onTestFinished(() => vi.unstubAllEnvs());
    await expect(chooseSimulator("icarus")).rejects.toThrow("apt-get install iverilog");
    replace(embedded, "isAvailable", async () => false);
    await expect(chooseSimulator()).rejects.toThrow("cannot load");
  });

  test.skipIf(!hasTool("iverilog"))("if the embedded one fails to load, another takes over and says so", async () => {
    replace(embedded, "build", () => Promise.reject(new ToolLoadError("no clang")));
    replace(verilator, "isAvailable", async () => false);
    const notices = [];
    const simulator = await chooseSimulator(undefined, (notice) => notices.push(notice));
    expect(await runVectors(simulator, vectorDesign("initial y = 7;"), [{}])).toEqual([{ y: 7n }]);
    expect([simulator.name, ...notices]).toEqual(["icarus", expect.stringMatching(/no clang.*using icarus/)]);
  });
});
