import { expect, test } from "vitest";
import { simulate } from "../../api/index.js";
import { withTempFolder } from "../../toolchain/files.js";
import { standalone } from "../support/standalone.js";
import { hasTool } from "../support/tools.js";
import { runModule, smallLowPower, THREE_LINES } from "./support.js";

test.skipIf(!hasTool("verilator"))("low-power-mono matches at full size", async () => {
  const result = await withTempFolder({}, (out) => simulate("low-power-mono", { out, simulator: "verilator" }));
  expect(result.faults).toEqual([]);
  expect(result.files).toContain("panel.png");
  // 80 words a line, and 3 edges before them.
  expect(Object.values(result.activity).map((count) => count.fastClockEdges)).toEqual([0, 83, 480 * 83, 480 * 83]);
});

test.skipIf(!hasTool("verilator") || !hasTool("iverilog"))(
  "gated clocks act alike on all three simulators",
  async () => {
    const plan = smallLowPower(...THREE_LINES, "lowPower.read=group");
    for (const freeRunning of [false, true]) {
      const [first, ...others] = [
        await runModule(plan, { simulator: "icarus", freeRunning }),
        await runModule(plan, { simulator: "verilator", freeRunning }),
        await runModule(plan, { simulator: "embedded", freeRunning }),
      ];
      expect(first.faults).toEqual([]);
      for (const other of others) {
        expect(other.faults).toEqual([]);
        expect(other.output.samples).toEqual(first.output.samples);
      }
    }
  },
);

test.skipIf(!hasTool("verilator"))(
  "the standalone testbench passes on Verilator, and finds a wrong level",
  async () => {
    const testbench = await standalone(smallLowPower().config);
    expect((await testbench.run("verilator")).all).toMatch(/PASS: \d+ slots match the golden model/);
    testbench.alter(/(assign level1 = .*)code_bit0/, "$1~code_bit0");
    expect((await testbench.run("iverilog")).all).toMatch(/Mismatch in slot \d+, column/);
  },
);
