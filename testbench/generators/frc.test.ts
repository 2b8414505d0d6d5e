import { describe, expect, test } from "vitest";
import { PATENT_PRESETS } from "../../config/presets/patent.js";
import { loadPlan } from "../../plan/load.js";
import { expectCorrect, tightPlan } from "../support/cosim.js";
import { canLint, expectLintClean } from "../support/lint.js";
import { hasTool } from "../support/tools.js";

const panel = { width: 5, height: 6 };
const drive = { lines: 3 };

describe.skipIf(!hasTool("iverilog"))("the FRC patterns match the golden model and show exact gray", () => {
  test.each(
    Object.entries({
      "a table of thresholds, color, dual scan": {
        panel: { ...panel, color: "rgb", scan: "dual", interface: "stn" },
        gray: { bits: 4 },
      },
      "a strided order, interleaved groups": { panel, drive: { ...drive, groups: "interleaved" }, gray: { bits: 5 } },
      "a strided order before the memory, color": {
        panel: { ...panel, color: "rgb", interface: "stn" },
        gray: { method: "frc-before-memory", bits: 5 },
      },
      "7 grays, color": { panel: { ...panel, color: "rgb" }, drive, gray: { levels: 7 } },
      "20 grays": { panel: { ...panel, interface: "stn" }, gray: { levels: 20 } },
      "17 grays before the memory": {
        panel: { ...panel, interface: "stn" },
        gray: { method: "frc-before-memory", levels: 17 },
      },
      "table-3": { panel: { ...panel, color: "rgb" }, drive, gray: { bits: 3, pattern: "table-3" } },
      "table-3 before the memory": { panel, drive, gray: { method: "frc-before-memory", bits: 2, pattern: "table-3" } },
    }),
  )("%s", async (_, config) => {
    const { design } = await expectCorrect(tightPlan(config));
    if (canLint) await expectLintClean(design.files, design.top);
  });
});

describe.skipIf(!hasTool("iverilog"))("the sRGB table and its 8×8 dither match the golden model", () => {
  test.each(["video", "spi"])("from %s", async (kind) => {
    const config = { panel: { width: 9, height: 10, interface: "stn" }, gray: { bits: 2, gamma: "srgb" } };
    await expectCorrect(tightPlan({ ...config, input: { kind, ...(kind === "spi" && { spiHz: 400_000 }) } }));
  });
});

test("the patent's presets keep its pattern", () => {
  const patterns = PATENT_PRESETS.flatMap(({ name }) => loadPlan(name).gray.frc?.name ?? []);
  expect(patterns).toEqual(["table-3", "table-3", "table-3"]);
  expect(loadPlan("qvga-mono").gray.frc.name).toBe("smooth");
});
