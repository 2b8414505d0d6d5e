import { expect, test } from "vitest";
import { see, showWithoutSimulator } from "../../model/eye.js";
import { loadPlan } from "../../plan/load.js";
import { remarksOn } from "../../report/remarks.js";
import { draw } from "../model/bench.js";

const DESIGN = {
  panel: { width: 8, height: 240 },
  drive: { lines: 1, refreshHz: 40 },
  gray: { bits: 3, pattern: "table-3" },
};

/** The left half has one-row stripes in its middle. */
function sightOf(settings) {
  const plan = loadPlan(DESIGN, settings);
  const samples = draw(plan, (x, y) => 255 * Number(x < 4 && y >= 40 && y < 200 && y % 2));
  return { plan, sight: see(plan, showWithoutSimulator(plan, { ...plan.panel, samples })) };
}

function remarkOn(topic, settings) {
  const { plan, sight } = sightOf(settings);
  return remarksOn(plan, sight).find((remark) => remark.topic === topic);
}

test.each([
  ["Shimmer", [], 'gray.pattern to "smooth"', "gray.pattern=smooth"],
  ["Tone", [], 'gray.gamma to "srgb"', "gray.gamma=srgb"],
  ["Contrast", ["glass.responseMs=80"], "drive.lines", "drive.lines=7"],
  ["Flicker", [], "drive.refreshHz", "drive.refreshHz=120"],
  ["Shadows", ["drive.refreshHz=200"], "lower drive.refreshHz", "drive.refreshHz=60"],
])("poor %s gets better by the key that its remark names", (topic, settings, words, cure) => {
  expect(remarkOn(topic, settings)).toMatchObject({ grade: "poor", cure: expect.stringContaining(words) });
  expect(remarkOn(topic, [...settings, cure]).grade).not.toBe("poor");
});

test("an ordinary module is not told to select more lines", () => {
  expect(remarkOn("Flicker", ["panel.interface=stn"]).cure).toBe("To improve it, raise drive.refreshHz.");
});

test("the low-power module is offered no key that it refuses", () => {
  const plan = loadPlan("low-power-mono");
  const poor = { response: { contrast: 5, flicker: 1 }, picture: { shadow: { worst: 1 } } };
  const cures = remarksOn(plan, poor)
    .map(({ cure }) => cure)
    .join(" ");
  expect(cures).toContain("lower drive.refreshHz");
  expect(cures).not.toMatch(/drive\.rotateRows|panel\.scan/);
});

test("tones that are lost in a gray black are not blamed on the depth", () => {
  expect(remarkOn("Tone", ["gray.gamma=srgb", "glass.responseMs=20"]).cure).toContain("improve the contrast");
});

test("shadows are in the picture as seen only if the electrodes are set", () => {
  const aboveAndBeside = (settings) => {
    const { samples } = sightOf(["drive.refreshHz=150", ...settings]).sight.picture.seen;
    return samples[20 * 8 + 6] - samples[20 * 8 + 1];
  };
  expect(aboveAndBeside([])).toBe(0);
  expect(aboveAndBeside(["glass.electrodes={}"])).toBeGreaterThan(10);
});
