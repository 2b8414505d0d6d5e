import { describe, expect, test } from "vitest";
import { elaborateController } from "../../generators/design.js";
import { RESET_CLOCKS } from "../../sim/stimulus/stimulus.js";
import { tamper } from "../cosim/tamper.js";
import { expectCorrect, tightPlan } from "../support/cosim.js";
import { hasTool } from "../support/tools.js";
import {
  atFrameHz,
  expectRecovery,
  expectRedrawn,
  fastest,
  HOST_DESIGNS,
  resetClocks,
  scrambled,
  tidyHost,
  UPSET_DESIGNS,
  uninitialized,
} from "./upsets.js";

const { ORTHOSCAN_RESETS = 3 } = process.env;
/** Block RAM with one buffer takes any pixel clock. */
const MOST_FRAME_HZ = 10_000;

const ALL_DESIGNS = { ...UPSET_DESIGNS, ...HOST_DESIGNS };

describe.skipIf(!hasTool("iverilog")).each(Object.entries(ALL_DESIGNS))("%s", (_, config) => {
  const plan = tightPlan(config);
  const clocks = resetClocks(plan, Number(ORTHOSCAN_RESETS));

  if (plan.input.raster) {
    test.each(clocks)("is right within two frames of a reset at clock %i", (clock) => expectRecovery(plan, clock));
  } else {
    test.each(clocks)("is right when drawn again after a reset at clock %i", (clock) => expectRedrawn(plan, clock));
  }

  test.each([
    ["unknown", uninitialized],
    ["random", (files) => scrambled(files, 1)],
  ])("starts from %s registers after a reset of one clock", async (_, start) => {
    const design = elaborateController(plan);
    expect(Object.values(uninitialized(design.files)).join("")).not.toMatch(/\b(reg|initial)\b[^;,\n[]* = /);
    // The clock is held high through the rest of the harness's reset.
    const clk = `clk || (now > 0 && now < ${RESET_CLOCKS})`;
    const rtl = tamper(design, { clk }, { ...design, files: start(design.files) });
    await expectCorrect(plan, { rtl, stimulus: tidyHost(plan) });
  });
});

describe.skipIf(!hasTool("iverilog")).each(Object.entries(UPSET_DESIGNS))("%s", (_, config) => {
  const plan = tightPlan(config);

  test("takes a frame every 15 cycles", async () => {
    await expectCorrect(atFrameHz(plan, plan.refreshHz / 15));
  });

  test("takes the fastest pixel clock that the plan allows", async () => {
    await expectCorrect(fastest(plan, Math.max(MOST_FRAME_HZ, 10 * plan.input.frameHz)));
  });
});

// A row that ends in a word of one pixel has the most words for its pixels.
describe.skipIf(!hasTool("iverilog"))("the write queue keeps up at the fastest pixel clock", () => {
  test.each([
    ["bram", 9, 8],
    ["bram", 40, 1],
    ["spram", 9, 8],
  ])("%s, %i pixels in words of %i", async (kind, width, pixelsPerWord) => {
    const memory = { kind, pixelsPerWord, buffers: 2 };
    const plan = tightPlan({ panel: { width, height: 24 }, drive: { lines: 1 }, gray: { method: "none" }, memory });
    await expectCorrect(fastest(plan, MOST_FRAME_HZ));
  });
});
