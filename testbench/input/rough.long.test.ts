import { describe, expect, test } from "vitest";
import { designWith } from "../../api/design.js";
import { STIMULI } from "../../sim/stimulus/index.js";
import { tamper } from "../cosim/tamper.js";
import { expectCorrect, runDesign, tightPlan } from "../support/cosim.js";
import { hasTool } from "../support/tools.js";

const planWith = (input, panel = {}) =>
  tightPlan({ panel: { width: 7, height: 6, ...panel }, drive: { lines: 2 }, gray: { method: "none" }, input });

describe.skipIf(!hasTool("iverilog"))("a rough host", () => {
  test.each([
    [{ kind: "spi", chip: "ili9341" }, { color: "rgb" }],
    [
      { kind: "spi", chip: "st7789", x: 3, y: 2 },
      { color: "rgb", width: 3, rotate: 180 },
    ],
    [{ kind: "spi", madctl: 0xf8, bits: 8 }, {}],
    [{ kind: "wishbone" }, { color: "rgb" }],
    [{ kind: "axi-stream", x: 1, y: 2 }, {}],
  ])("leaves the right picture: %o", (input, panel) => expectCorrect(planWith(input, panel)));

  test.each([
    ["spi", { spi_cs_n: "1'b0" }],
    ["wishbone", { wb_sel_i: "4'hf" }],
    ["axi-stream", { s_axis_tuser: "s_axis_tuser || now < 6" }],
  ])("on %s finds the fault %o, which a plain one misses", async (kind, changes) => {
    const plan = planWith({ kind });
    const rtl = tamper(designWith(plan), changes);
    const usual = STIMULI[kind](plan);
    await expectCorrect(plan, { rtl, stimulus: { ...usual, play: (pictures) => usual.play(pictures) } });
    expect((await runDesign(plan, { rtl })).faults).not.toEqual([]);
  });
});
