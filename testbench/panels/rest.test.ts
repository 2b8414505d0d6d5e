/** An FPGA's registers start at their power-up values, and a board's clock may never come. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { elaborateController } from "../../generators/design.js";
import { loadPlan } from "../../plan/load.js";
import { hasTool, tempFolder } from "../support/tools.js";

async function levelsWithoutClock(plan) {
  const { top, files } = elaborateController(plan);
  const shown = plan.pins.map(({ name }) => `$display("${name} %b", dut.${name});`).join(" ");
  const folder = tempFolder();
  const sources = { ...files, "look.v": `module look; ${top} dut(); initial begin #1; ${shown} end endmodule` };
  for (const [name, text] of Object.entries(sources)) writeFileSync(join(folder, name), text);
  await execa("iverilog", ["-s", "look", "-o", "look", ...Object.keys(sources)], { cwd: folder });
  const { stdout } = await execa("vvp", ["look"], { cwd: folder });
  return Object.fromEntries(stdout.split("\n").map((line) => line.split(" ")));
}

const PANEL = { width: 16, height: 8 };

test.skipIf(!hasTool("iverilog")).each([
  ["plain pins", { panel: { ...PANEL, interface: "stn" }, power: {} }],
  [
    "inverted pins",
    { panel: { ...PANEL, interface: "stn", activeLow: ["lcd_en", "logic_en", "disp_on", "cl1", "d"] }, power: {} },
  ],
  ["bit planes", { panel: { ...PANEL, activeLow: ["row_pattern"] }, gray: { method: "bit-planes", bias: true } }],
  ["the low-power module", { panel: PANEL, gray: { method: "none" }, drive: { lines: 2 }, lowPower: {} }],
])("every panel pin rests before the first clock edge, with %s", async (_, config) => {
  const plan = loadPlan(config);
  const rest = plan.pins.map(({ name, width, activeLow }) => [name, (activeLow ? "1" : "0").repeat(width)]);
  expect(await levelsWithoutClock(plan)).toEqual(Object.fromEntries(rest));
});
