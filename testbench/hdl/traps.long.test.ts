import { expect, test } from "vitest";
import { runYosys } from "../../toolchain/yosys.js";
import { canLint, expectLintClean } from "../support/lint.js";
import { hasTool } from "../support/tools.js";
import { circuit, column, simulate } from "./circuit.js";
import { describeEdges, LINTABLE } from "./edges.js";
import { describePads } from "./pads.js";
import { COLLISION, collidingMemory, describeTraps, OLD_WORD_FIRST } from "./traps.js";

describeTraps("verilator", hasTool("verilator"));
describeEdges("verilator", hasTool("verilator"));
describeEdges("embedded", true);
describePads("verilator", hasTool("verilator"));

test.skipIf(!canLint)("the edge cases lint clean", () => expectLintClean(LINTABLE.files, LINTABLE.top));

test.skipIf(!hasTool("iverilog"))("a block RAM still gives the old word after synthesis for an iCE40", async () => {
  const design = circuit(collidingMemory);
  const script = `read_verilog circuit.v
    synth_ice40 -top circuit
    write_verilog -noattr netlist.v
    write_file cells.v /share/ice40/cells_sim.v`;
  const { files } = await runYosys({ script, files: design.files });
  expect(files["netlist.v"]).toContain("SB_RAM40_4K");
  const cells = `\`define NO_ICE40_DEFAULT_ASSIGNMENTS\n${files["cells.v"]}`;
  const rows = await simulate("icarus", { ...design, files: { ...files, "cells.v": cells } }, COLLISION);
  expect(column(rows, "read").slice(1)).toEqual(OLD_WORD_FIRST);
});
