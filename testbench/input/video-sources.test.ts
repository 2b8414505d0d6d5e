import { describe, expect, test } from "vitest";
import { elaborateController } from "../../generators/design.js";
import { grayLevels } from "../../model/levels.js";
import { shownValues } from "../../model/video-source.js";
import { loadPlan } from "../../plan/load.js";
import { videoStimulus } from "../../sim/stimulus/video.js";
import { expectCorrect, noisePicture, tightPlan } from "../support/cosim.js";
import { canLint, expectLintClean } from "../support/lint.js";
import { hasTool } from "../support/tools.js";
import { DESIGNS } from "./designs.js";

const shown = (panel, bits, input, samples) => [
  ...shownValues(loadPlan({ panel, gray: { bits }, drive: { lines: 1 }, input }), Uint8Array.from(samples)),
];

describe("the expected picture, against values worked out by hand", () => {
  test("red, green, blue and white on a mono panel are 0.299, 0.587, 0.114 and all of 16 levels", () => {
    const panel = { width: 4, height: 1 };
    expect(shown(panel, 4, { format: "rgb565" }, [31, 0, 0, 0, 63, 0, 0, 0, 31, 31, 63, 31])).toEqual([4, 9, 1, 15]);
    expect(shown(panel, 4, { format: "rgb332" }, [7, 0, 0, 0, 7, 0, 0, 0, 3, 7, 7, 3])).toEqual([4, 9, 1, 15]);
  });

  test("a color panel repeats a gray source, and widens a shallow color", () => {
    const panel = { width: 1, height: 1, color: "rgb" };
    expect(shown(panel, 4, { format: "gray" }, [5])).toEqual([5, 5, 5]);
    expect(shown(panel, 4, { format: "rgb332" }, [0b101, 0b010, 0b10])).toEqual([0b1011, 0b0100, 0b1010]);
  });

  test("one, two and three lit pixels of four, from a 1-bit source, are three grays", () => {
    const samples = [...[1, 0, 1, 0, 1, 1], ...[0, 0, 0, 1, 0, 1]];
    expect(shown({ width: 3, height: 1 }, 4, { bits: 1, reduce: 2 }, samples)).toEqual([4, 8, 11]);
  });

  test("a small source is centered, unless it is placed", () => {
    const [panel, source] = [
      { width: 4, height: 3 },
      { sourceWidth: 2, sourceHeight: 1 },
    ];
    expect(shown(panel, 2, source, [1, 2]).join("")).toBe("000001200000");
    expect(shown(panel, 2, { ...source, left: 2, top: 0 }, [1, 2]).join("")).toBe("001200000000");
  });

  test("panel.rotate reverses the pixels, but not the colors within one", () => {
    const plan = loadPlan({ panel: { width: 1, height: 2, color: "rgb", rotate: 180 }, drive: { lines: 1 } });
    expect([...grayLevels(plan, Uint8Array.of(1, 2, 3, 4, 5, 6))]).toEqual([4, 5, 6, 1, 2, 3]);
  });
});

test("pix_data has the format's width, and a source with two syncs has no pix_de", () => {
  const { ports } = elaborateController(
    loadPlan({ panel: { width: 8, height: 8 }, input: { format: "rgb565", de: "none" } }),
  );
  const video = ports.filter(({ name }) => name.startsWith("pix_")).map(({ name, width }) => `${name} ${width}`);
  expect(video).toEqual(["pix_clk 1", "pix_vsync 1", "pix_hsync 1", "pix_data 16"]);
});

test.each([
  [{ left: 8 }, /input.left is 8, which leaves nothing of panel.width/],
  [{ x: 4, sourceWidth: 5, reduce: 2 }, /raise it to 6 or more/],
  [{ kind: "axi-stream", sourceHeight: 7 }, /must fill the panel.*raise input.sourceHeight/],
  [{ kind: "spi", format: "rgb565" }, /no use for input.format: set input.kind to "video" or "axi-stream"/],
])("input %j is refused", (input, message) => {
  expect(() => loadPlan({ panel: { width: 8, height: 8 }, input })).toThrow(message);
});

function variant(name, { panel, input, memory, ...others }) {
  const base = DESIGNS[name];
  return tightPlan({
    ...{ ...base, ...others },
    panel: { ...base.panel, ...panel },
    memory: { ...base.memory, ...memory },
    input: { ...base.input, ...input },
  });
}

const upsideDown = { rotate: 180 };
const inset = { sourceWidth: 5, sourceHeight: 6, left: 3, top: 2 };

describe.skipIf(!hasTool("iverilog"))("the Verilog", () => {
  test.each([
    [
      "RGB565 by luma, reduced, with two syncs",
      "a short last group",
      { input: { format: "rgb565", reduce: 2, de: "none", x: 3, y: 2, hsync: "low" } },
    ],
    [
      "gray on color, in a border, upside down",
      "dual-scan RGB with gamma",
      { panel: upsideDown, input: { format: "gray", sourceWidth: 2, sourceHeight: 4 } },
    ],
    [
      "dither in a border, upside down",
      "interleaved groups, 3 pixels a word, dither",
      { panel: upsideDown, input: inset },
    ],
    [
      "FRC before the memory in a border, upside down",
      "a short last group",
      { panel: upsideDown, input: inset, gray: { method: "frc-before-memory", bits: 2 } },
    ],
    [
      "a stream of RGB332 as R, B, G, upside down",
      "dual scan in SRAM",
      { panel: upsideDown, input: { kind: "axi-stream", format: "rgb332", colorOrder: "rbg", frameHz: undefined } },
    ],
    ["SPI at an offset, upside down", "a short last group", { panel: upsideDown, input: { kind: "spi", x: 2, y: 1 } }],
    [
      "Wishbone, upside down",
      "interleaved groups, 3 pixels a word, dither",
      { panel: upsideDown, input: { kind: "wishbone" } },
    ],
    ["a built-in picture, upside down", "a short last group", { panel: upsideDown, input: { kind: "picture" } }],
  ])("shows %s", async (_, name, changes) => {
    const plan = variant(name, changes);
    const { design } = await expectCorrect(plan, { pictures: [noisePicture(plan.input.video?.picture ?? plan.panel)] });
    if (canLint && plan.memory.kind === "bram") await expectLintClean(design.files, design.top);
  });

  test("counts clocks and lines from the starts of the syncs, however long they last", async () => {
    const plan = tightPlan({
      panel: { width: 2, height: 2 },
      drive: { lines: 1 },
      gray: { bits: 2 },
      input: { de: "none", x: 3, y: 1 },
    });
    // Each line is nine clocks, with hsync in the first two. vsync starts in the middle of a line, and lasts two lines.
    const data = "333333333 333333333 333123333 333013333 333333333".replaceAll(" ", "");
    const frame = [...data].map(
      (value, at) => (Number(value) << 3) | (at % 9 < 2 ? 2 : 0) | Number(at >= 5 && at < 23),
    );
    const stimulus = videoStimulus(plan);
    const play = (pictures) => {
      const { runs, ...playback } = stimulus.play(pictures);
      const run = { ...runs[0], tape: Uint32Array.from(frame), loopFrom: 0 };
      return { ...playback, runs: [run], frames: [Uint8Array.of(1, 2, 0, 1)], firstShownClock: 0 };
    };
    await expectCorrect(plan, { stimulus: { ...stimulus, play } });
  });
});
