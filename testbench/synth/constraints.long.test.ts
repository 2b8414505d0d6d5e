import { join } from "node:path";
import { execa } from "execa";
import { describe, expect, test } from "vitest";
import { generate } from "../../api/generate.js";
import { clocksOf } from "../../api/options.js";
import { elaborateController } from "../../generators/design.js";
import { constraintFiles } from "../../output/constraints.js";
import { loadPlan } from "../../plan/load.js";
import { smallLowPower } from "../drivers/support.js";
import { hasTool, tempFolder } from "../support/tools.js";
import { gateNetlist, pathsBetweenClocks } from "./constraints-sta.js";

const small = (config) =>
  loadPlan({ panel: { width: 8, height: 4 }, drive: { lines: 2 }, gray: { method: "none" }, ...config });
const video = (memory) => small({ memory });
/** Those of `qvga-mono`. */
const QVGA_CLOCKS = { clk: 48e6, pix_clk: 6.24e6 };

const PLANS = {
  video: () => video({}),
  "video with two buffers": () => video({ buffers: 2 }),
  "video into SRAM": () => video({ kind: "sram" }),
  SPI: () => small({ clock: { hz: 30e6 }, input: { kind: "spi" } }),
  "the low-power module": () => smallLowPower(),
};

describe.skipIf(!hasTool("sta"))("OpenSTA", () => {
  test.each(Object.entries(PLANS))("finds every path between clocks bounded by the faster one: %s", async (_, make) => {
    const plan = make();
    const [design, clocks] = [elaborateController(plan), clocksOf(plan)];
    const sdc = constraintFiles(design, clocks)[`${design.top}.sdc`];
    const slacks = Object.entries(await pathsBetweenClocks(await gateNetlist(design), sdc));
    expect(slacks.map(([key]) => key)).toContainEqual(expect.stringMatching(/^clk -> \w+ recovery$/));
    for (const [key, slack] of slacks) {
      const [from, , to, check] = key.split(" ");
      const period = 1e9 / Math.max(clocks[from], clocks[to]);
      expect(["setup", "recovery"], key).toContain(check);
      // The made-up cells take 0.4 ns from register to register, and 0.01 ns for each gate.
      expect(period - slack, key).toBeGreaterThan(0.39);
      expect(period - slack, key).toBeLessThan(1.5);
    }
  });

  test("finds no time for the reset's recovery if its crossings are left out", async () => {
    const plan = video({});
    const design = elaborateController(plan);
    const crossings = design.crossings.filter(({ kind }) => kind !== "reset");
    const sdc = constraintFiles({ ...design, crossings }, QVGA_CLOCKS)[`${design.top}.sdc`];
    const slacks = await pathsBetweenClocks(await gateNetlist(design), sdc);
    // The closest edges are 0.03 ns apart, and the path takes 0.4 ns.
    expect(slacks["clk -> pix_clk recovery"]).toBeCloseTo(0.03 - 0.4, 2);
  });
});

test
  .skipIf(!hasTool("fusesoc") || !hasTool("verilator"))
  .each(["qvga-mono", "icebreaker-stn", "vga-frc", "qvga-drivers", "low-power-mono"])(
  "FuseSoC runs the lint target of %s",
  async (preset) => {
    const cwd = tempFolder();
    const { top } = await generate(preset, { out: join(cwd, "core") });
    const env = { XDG_CACHE_HOME: cwd, XDG_CONFIG_HOME: cwd, XDG_DATA_HOME: cwd };
    const args = ["--cores-root", "core", "run", "--target", "lint", top];
    const { all, exitCode } = await execa("fusesoc", args, { cwd, env, all: true, reject: false });
    expect(all).not.toMatch(/warning|error/i);
    expect(exitCode, all).toBe(0);
  },
);
