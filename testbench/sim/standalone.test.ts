import { mkdirSync, readdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { simulate } from "../../api/simulate.js";
import { configJsonSchema } from "../../config/json-schema.js";
import { tightPlan } from "../support/cosim.js";
import { standalone } from "../support/standalone.js";
import { hasTool, tempFolder } from "../support/tools.js";

const panel = { width: 9, height: 10 };
const small = { panel, gray: { bits: 2 }, drive: { lines: 3 } };
const kindsOf = (section) => configJsonSchema().properties[section].properties.kind.enum;
const testbench = (config) => standalone(tightPlan(config).config);

const DESIGNS = {
  "an stn module, in color and dual scan": { panel: { ...panel, interface: "stn", color: "rgb", scan: "dual" } },
  "dual scan, with inverted pins": {
    ...small,
    panel: { ...panel, scan: "dual", activeLow: ["col_data", "col_clk", "line_clk", "row_pattern", "disp_on"] },
  },
  "power sequencing": { ...small, power: { logicMs: 3, signalsMs: 7, lcdMs: 2, control: true } },
  "FRC before the memory": { ...small, gray: { method: "frc-before-memory", bits: 2 } },
  amplitude: { panel, gray: { method: "amplitude", bits: 8 } },
  "bit planes with bias": { ...small, gray: { method: "bit-planes", bits: 2, bias: true } },
  overlap: { panel, gray: { method: "overlap", bits: 2 } },
  "a controller whose drivers are beside it": { ...small, drivers: {} },
  ...Object.fromEntries(kindsOf("input").map((kind) => [`${kind} input`, { ...small, input: { kind } }])),
  ...Object.fromEntries(kindsOf("memory").map((kind) => [`${kind} memory`, { ...small, memory: { kind } }])),
  "none memory": { ...small, input: { kind: "picture" }, memory: { kind: "none" } },
};

describe.skipIf(!hasTool("iverilog"))("the standalone testbench on Icarus", () => {
  test.each(Object.entries(DESIGNS))("passes %s, and says nothing else", async (_, config) => {
    const { all, exitCode } = await (await testbench(config)).run("iverilog");
    expect(all).toMatch(/^PASS: \d+ slots match the golden model$/);
    expect(exitCode).toBe(0);
  });

  test.each([
    [
      "a wrong code",
      /\bcol_data <= (?!\d+'[bdh]0+;)(.*);/,
      "col_data <= ($1) ^ 1;",
      /cycle \d+, group 0, column 3: expected code \d, actual \d/,
    ],
    ["a wrong row pin", /\brow_pattern <= (?!\d+'[bdh]0+;)(.*);/, "row_pattern <= ~($1);", /row_pattern: expected/],
    ["a line clock that stands still", /\bline_clk <= (?!\d+'[bdh]0+;).*;/, "line_clk <= 0;", /hung at slot 0/],
  ])("fails on %s", async (_, from, to, complaint) => {
    const bench = await testbench(small);
    bench.alter(from, to);
    const { all, exitCode } = await bench.run("iverilog");
    expect(all).toMatch(complaint);
    expect(all).not.toContain("PASS");
    expect(exitCode).not.toBe(0);
  });

  test("fails without its data, and finds it with +data", async () => {
    const { out, run } = await testbench(small);
    mkdirSync(join(out, "other place"));
    for (const file of readdirSync(join(out, "testbench")).filter((name) => name.endsWith(".hex"))) {
      renameSync(join(out, "testbench", file), join(out, "other place", file));
    }
    expect(await run("iverilog")).toMatchObject({ exitCode: 1, all: expect.stringContaining("give +data=FOLDER") });
    expect(await run("iverilog", '"+data=other place"')).toMatchObject({ exitCode: 0 });
  });
});

test("a design that is too long for sim still gets its Verilog and its testbench", async () => {
  const config = { panel, gray: { bits: 8 }, drive: { refreshHz: 50 }, clock: { hz: 1e9 }, power: { control: true } };
  await expect(simulate(config, { out: tempFolder() })).rejects.toThrow("sim stops at");
  expect(readdirSync(join((await standalone(config)).out, "testbench"))).toContain("panel_controller_tb.v");
});
