/** The plan's counts against Yosys's, on random designs. ORTHOSCAN_RUNS and ORTHOSCAN_SEED give more, or others. */
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { designWith } from "../../api/design.js";
import { bitsOf, padsOf } from "../../boards/pads.js";
import { InputError } from "../../config/errors.js";
import { footprintOf } from "../../generators/design.js";
import { grayLevels, inputValues } from "../../model/levels.js";
import { builtInCard } from "../../model/pictures/built-in-card.js";
import { testCard } from "../../model/pictures/index.js";
import { loadPlan } from "../../plan/load.js";
import { flowFor } from "../../synth/families/index.js";
import { yosysInput } from "../../synth/sources.js";
import { runYosys } from "../../toolchain/yosys.js";
import { randomPlans, titleOf } from "../trust/random-design.js";

const RUNS = Number(process.env.ORTHOSCAN_RUNS ?? 5);
const SEED = Number(process.env.ORTHOSCAN_SEED ?? 1);
/** The Yosys on PATH is much quicker than npm's, for a long run. */
const SYSTEM = Boolean(process.env.ORTHOSCAN_SYSTEM_YOSYS);
const BLOCK_RAM_CELL = /^(SB_RAM40_4K\w*|DP16KD|PDPW16KD|(S?DP|SP|pROM)(X9)?B?)$/;

/** The random designs are tiny, for simulation. Here they get a real panel's size, so that their memories matter. */
function enlarged({ config }, board, [width, height]) {
  const { sourceWidth, sourceHeight, spiHz, frameHz, ...input } = config.input;
  const { kind, pixelsPerWord, buffers, lineBuffer } = config.memory;
  return loadPlan({
    ...config,
    board,
    panel: { ...config.panel, width, height: 2 * height, timing: {} },
    drive: { ...config.drive, refreshHz: 60 },
    input,
    memory: { kind, pixelsPerWord, buffers, lineBuffer },
    clock: {},
    drivers: undefined,
  });
}

function plansFor(board, seed) {
  const sizes = fc.sample(fc.tuple(fc.integer({ min: 24, max: 400 }), fc.integer({ min: 8, max: 120 })), {
    numRuns: 3 * RUNS,
    seed,
    unbiased: true,
  });
  const plans = randomPlans(3 * RUNS, seed).plans.flatMap((plan, index) => {
    try {
      return plan.lowPower ? [] : [enlarged(plan, board, sizes[index])];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
  return plans.filter(({ memory, board }) => memory.spramBlocks <= board.device.spramBlocks).slice(0, RUNS);
}

describe.each([
  ["icebreaker", 0],
  ["ulx3s-85f", 1],
  ["tang-nano-20k", 2],
])("on the FPGA of %s", (board, offset) => {
  const plans = plansFor(board, 3 * SEED + offset);

  test.each(plans.map((plan, index) => [titleOf(plan), plan, index]))("%s", async (_, plan, index) => {
    const { device } = plan.board;
    const stored = plan.input.buildsPictureIn && plan.memory.kind !== "none" && index % 3 > 0;
    const picture = stored ? testCard(plan.panel) : builtInCard(plan.panel);
    const counted = footprintOf(plan, device, stored ? grayLevels(plan, inputValues(plan, picture)) : undefined);

    const design = designWith(plan, picture);
    const { read, files } = yosysInput(design);
    // Synthesis up to and with the mapping of memories, which is where the blocks are made.
    const mapMemories = `${flowFor(device).synthCommand(device)} -top ${design.top} -run :map_ffram`;
    const output = await runYosys({
      script: [read, mapMemories, "opt_clean", "tee -o cells.json stat -json"].join("\n"),
      files,
      system: SYSTEM,
    });
    const cells = Object.entries(JSON.parse(output.files["cells.json"]).design.num_cells_by_type);
    const count = (type) => cells.reduce((sum, [name, number]) => sum + (type.test(name) ? number : 0), 0);
    expect(
      { ramBlocks: counted.ramBlocks, spramBlocks: plan.memory.spramBlocks, pads: bitsOf(padsOf(counted.ports)) },
      JSON.stringify(plan.config),
    ).toEqual({
      ramBlocks: count(BLOCK_RAM_CELL),
      spramBlocks: count(/^SB_SPRAM256KA$/),
      pads: bitsOf(padsOf(design.ports)),
    });
  });
});
