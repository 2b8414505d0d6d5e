import { expect, test } from "vitest";
import { tightPlan } from "../support/cosim.js";
import { standalone } from "../support/standalone.js";
import { hasTool } from "../support/tools.js";

test.skipIf(!hasTool("verilator"))(
  "the standalone testbench passes on Verilator, and fails on altered Verilog",
  async () => {
    const config = { panel: { width: 9, height: 10, scan: "dual" }, gray: { bits: 2 }, drive: { lines: 3 }, power: {} };
    const bench = await standalone(tightPlan(config).config);
    const good = await bench.run("verilator");
    expect(good.stderr).toBe("");
    // Newer Verilators follow it with lines of statistics.
    expect(good.stdout).toMatch(/\nPASS: \d+ slots match the golden model(\n- .*)*$/);
    expect(good.exitCode).toBe(0);

    bench.alter(/\bcol_data_lower <= (?!\d+'[bdh]0+;)(.*);/, "col_data_lower <= ~($1);");
    const bad = await bench.run("verilator");
    expect(bad.stdout).toMatch(/lower half, column 0: expected code \d, actual \d\nFAIL/);
    expect(bad.failed).toBe(true);
  },
);
