import { expect, test } from "vitest";
import { designWith, ownPicture } from "../../api/design.js";
import { builtInCard } from "../../model/pictures/built-in-card.js";
import { loadPlan } from "../../plan/load.js";
import { portsWithoutComment } from "../hdl/port-comments.js";
import { expectCorrect, noisePicture, tightPlan } from "../support/cosim.js";
import { expectLintClean } from "../support/lint.js";
import { hasTool } from "../support/tools.js";

const input = { kind: "picture" };

test("the card has a border, a diagonal, a corner mark, bars, a ramp and fine patterns", () => {
  const { samples } = builtInCard({ width: 320, height: 240, channels: 3 });
  const at = (x, y) => [...samples.subarray(3 * (y * 320 + x), 3 * (y * 320 + x) + 3)].join();
  const [black, white] = ["0,0,0", "255,255,255"];
  expect([at(100, 0), at(319, 20), at(100, 100), at(29, 5), at(30, 5), at(300, 5)]).toEqual([
    white,
    white,
    white,
    white,
    black,
    black,
  ]);
  expect([at(60, 40), at(210, 40), at(250, 40)]).toEqual(["255,255,0", "255,0,0", "0,0,255"]);
  expect([at(1, 120), at(170, 120), at(310, 120)]).toEqual([black, "134,134,134", white]);
  expect([at(10, 200), at(11, 200), at(100, 200), at(100, 201)]).toEqual([black, white, black, white]);
});

test.skipIf(!hasTool("iverilog")).each([
  [
    "no memory, color, dual scan, a padded word and a panel upside down",
    {
      panel: { width: 17, height: 12, rotate: 180, color: "rgb", scan: "dual", interface: "stn" },
      gray: { method: "none" },
      input: { ...input, bits: 8 },
      memory: { kind: "none", pixelsPerWord: 3 },
    },
  ],
  [
    "no memory, interleaved groups of two sizes and sRGB",
    {
      panel: { width: 34, height: 10 },
      drive: { lines: 3, groups: "interleaved" },
      gray: { bits: 2, gamma: "srgb" },
      input,
      memory: { kind: "none" },
    },
  ],
  [
    "block RAM and a short last group",
    { panel: { width: 18, height: 11 }, drive: { lines: 3 }, gray: { method: "amplitude", bits: 4 }, input },
  ],
  [
    "an SRAM and dual scan",
    {
      panel: { width: 9, height: 8, scan: "dual", interface: "stn" },
      gray: { bits: 2 },
      input,
      memory: { kind: "sram" },
    },
  ],
  [
    "no memory and one pixel",
    { panel: { width: 1, height: 1, interface: "stn" }, gray: { bits: 2 }, input, memory: { kind: "none" } },
  ],
])("logic draws the card that the model paints, with %s", async (_, config) => {
  const plan = tightPlan(config);
  const { design } = await expectCorrect(plan, { pictures: [await ownPicture(plan)] });
  await expectLintClean(design.files, design.top);
  expect(Object.keys(design.files).join()).toMatch(/card_painter/);
  expect(portsWithoutComment(design.files).filter((port) => /card|decoder/.test(port))).toEqual([]);
});

test("with no memory there is nothing but the card to show", () => {
  const config = { panel: { width: 8, height: 8 }, memory: { kind: "none" } };
  expect(() => loadPlan(config)).toThrow(/shows only the built-in test card/);
  const plan = loadPlan({ ...config, input });
  expect(() => designWith(plan, noisePicture(plan.panel))).toThrow(/shows only the built-in test card/);
});
