import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { proveDesign } from "../../api/index.js";
import { Extern, Module } from "../../hdl/index.js";
import { tempFolder } from "../support/tools.js";
import { circuit } from "./circuits.js";

const statuses = ({ properties }) => Object.fromEntries(properties.map(({ path, status }) => [path, status]));

function digit(last) {
  return circuit((m) => {
    const count = m.outputReg("count", 4, { reset: 0 });
    count.set(count.inc());
    m.when(count.eq(last), () => count.set(0));
    m.assert("is_digit", count.lt(10));
    m.count = count;
  }, "digit");
}

test("a failed proof of a module leaves a waveform, until the module is mended", async () => {
  const out = tempFolder();
  const failed = await proveDesign(digit(10), { out });
  expect(failed).toMatchObject({ ok: false, out, files: ["is_digit.vcd"] });
  expect(failed.properties[0].location).toMatch(/prove-design\.test\.ts:\d+$/);
  const vcd = readFileSync(join(out, "is_digit.vcd"), "utf8");
  expect(vcd).toContain(`b1010 ${/\$var wire 4 (\S+) \\?count /.exec(vcd)[1]}`);

  expect(statuses(await proveDesign(digit(9), { out }))).toEqual({ is_digit: "proved" });
  expect(existsSync(join(out, "is_digit.vcd"))).toBe(false);
});

test("a reset may be active low, asynchronous and of any name", async () => {
  const out = tempFolder();
  const named = (last) => {
    const top = new Module({ name: "top", resetActiveLow: true });
    top.output("count", top.instance("digit", digit(last)).count);
    return top;
  };
  const other = (last) =>
    circuit((m) => {
      const domain = m.domain({ clock: m.clk, reset: m.input("run"), resetActiveLow: true, asyncReset: true });
      m.output("count", m.within(domain, () => m.instance("digit", digit(last))).count);
    });
  const results = [];
  for (const design of [named(9), named(10), other(9), other(10)]) results.push(await proveDesign(design, { out }));
  expect(results.map(({ properties }) => properties[0].status)).toEqual(["proved", "failed", "proved", "failed"]);
});

test("an inout has the design's value while it is driven, and any other time may have either", async () => {
  const design = circuit((m) => {
    const [line, pull] = [m.inout("line"), m.input("pull")];
    line.drive(0, pull);
    m.when(pull, () => m.assert("low", line.not())).otherwise(() => {
      m.assert("idle_high", line);
      m.assert("idle_low", line.not());
    });
  });
  const result = await proveDesign(design, { out: tempFolder() });
  expect(statuses(result)).toEqual({ low: "proved", idle_high: "failed", idle_low: "failed" });
});

test("a design with no reset is checked from power-up", async () => {
  const started = circuit((m) => {
    const awake = m.output("awake", m.delay("woken", true, { init: false }));
    m.within(m.domain({ clock: m.clk }), () => m.assert("always_awake", awake));
  });
  const { properties } = await proveDesign(started, { out: tempFolder() });
  expect(properties).toMatchObject([{ status: "failed", depth: 1 }]);
});

test("an Extern may give anything, unless its Verilog is among the sources", async () => {
  const out = tempFolder();
  const source = join(tempFolder(), "add one.v");
  const build = () =>
    circuit((m) => {
      const a = m.input("a", 4);
      const adder = new Extern("adder", { inputs: { a: 4 }, outputs: { y: 4 }, parameters: { STEP: 3 } });
      m.assert("adds", m.output("y", m.instance("adder", adder, { ports: { a } }).ports.y).eq(a.inc(3)));
    });
  const define = (body) =>
    writeFileSync(source, `module adder #(parameter STEP = 1) (input [3:0] a, output reg [3:0] y); ${body} endmodule`);
  expect((await proveDesign(build(), { out })).properties).toMatchObject([{ status: "failed", usesFreeData: true }]);
  define("always @* y = a + STEP;");
  expect(statuses(await proveDesign(build(), { out, sources: [source] }))).toEqual({ adds: "proved" });
  define("always @* if (a[0]) y = a;");
  await expect(proveDesign(build(), { out, sources: [source] })).rejects.toThrow(/adder.* has a latch/);
});
