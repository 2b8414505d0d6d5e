import { expect, test } from "vitest";
import { synthesize } from "../../api/synthesize.js";
import { elaborateController } from "../../generators/design.js";
import { loadPlan } from "../../plan/load.js";
import { countCells } from "../../synth/index.js";
import { tempFolder } from "../support/tools.js";

const DESIGNS = {
  "16 grays on 320×240": { panel: { width: 320, height: 240, interface: "stn" }, gray: { bits: 4 } },
  "64 colors on 640×240, packed into all four blocks": {
    panel: { width: 640, height: 240, color: "rgb", interface: "stn", lanes: 16 },
    gray: { bits: 2 },
  },
};

// The UP5K is the slowest FPGA, and its SPRAM lies at the chip's edge, far from the logic.
test.each(Object.entries(DESIGNS))("SPI into SPRAM meets the default clock on a UP5K: %s", async (_, design) => {
  const config = { ...design, input: { kind: "spi" }, memory: { kind: "spram" } };
  const { problems, board } = await synthesize(config, { board: "upduino", out: tempFolder() });
  expect(problems).toEqual([]);
  expect(board.clockHz).toBe(48e6);
});

/** What `synth icebreaker-stn --device up5k` reports at commit 4608307. */
const FIRST_RELEASE_CELLS = 1061;

test("icebreaker-stn stays within 250 cells of its first release", async () => {
  const design = elaborateController(loadPlan("icebreaker-stn"));
  const { logicCells } = await countCells({ design, device: "up5k" });
  expect(logicCells).toBeLessThanOrEqual(FIRST_RELEASE_CELLS + 250);
});
