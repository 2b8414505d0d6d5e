import { expect, test } from "vitest";
import { cat } from "../../hdl/index.js";
import { openBench } from "../../sim/bench.js";
import { runYosys } from "../../toolchain/yosys.js";
import { canLint, expectLintClean } from "../support/lint.js";
import { hasTool } from "../support/tools.js";
import { circuit, column, simulate } from "./circuit.js";
import { describeEdges, LINTABLE } from "./edges.js";
import { describePads, OPEN_DRAIN, PADS } from "./pads.js";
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

test.skipIf(!hasTool("iverilog")).each(["ice40", "ecp5", "gowin"])(
  "power-up values are on the pins before any clock, after synthesis for %s",
  async (family) => {
    const design = circuit((m) => {
      const styles = [{}, { reset: 0b10 }, { reset: 0b01 }];
      const pins = (name) =>
        styles.map((style, index) => m.delay(name, m.input(`${name}${index}`, 2), { ...style, init: 0b10 }));
      const clearedAtOnce = m.domain({ clock: m.clk, reset: m.input("clear"), asyncReset: true });
      const pin = m.within(clearedAtOnce, () => m.delay("pin", m.input("level", 2), { init: 0b10, reset: 0b10 }));
      m.output("pins", cat(...pins("data"), pin));
    });
    const script = `read_verilog circuit.v
      synth_${family} -top circuit
      write_verilog -noattr netlist.v
      write_file cells.v /share/${family}/cells_sim.v`;
    const { files } = await runYosys({ script, files: design.files });
    expect(files["netlist.v"]).not.toMatch(/\b(initial|always)\b/);
    // The ECP5's models have SystemVerilog's $error in a branch that is not used here.
    const models = files["cells.v"].replace(/\$error\(.*/g, "");
    const cells = `\`define NO_ICE40_DEFAULT_ASSIGNMENTS\n\`define NO_INCLUDES\n${models}`;
    // No port is called "none", so `clk` is an input that stays low.
    const stopped = { ...design, files: { ...files, "cells.v": cells }, clock: "none" };
    const rows = await simulate("icarus", stopped, [{}]);
    expect(rows[0].pins).toBe(0b10101010n);
  },
);

// Yosys has no `tri1`, so here the bench stands in for the hand-written board.
test("pads on embedded", async () => {
  const [inouts, outputs] = [
    ["read_back", "through_wire", "pair", "shared", "own"],
    ["buffered", "from_inout", "plain"],
  ];
  const design = { ...PADS, files: { ...PADS.files, "open_drain.v": OPEN_DRAIN } };
  const bench = await openBench(design, { simulator: "embedded", pullUps: [...inouts, ...outputs] });
  const levels = () => [...inouts, ...outputs, "seen"].map((port) => bench.get(port));
  expect(levels()).toEqual([1, 1, 3, 1, 3, 3, 1, 3, 0xff]);
  bench.set({ pull: 1 });
  expect(levels()).toEqual(Array(9).fill(0));
  bench.set({ pull: 0, ...Object.fromEntries(inouts.map((port) => [port, 0])) });
  expect(levels()).toEqual([0, 0, 0, 0, 0, 3, 1, 3, 0]);
});
