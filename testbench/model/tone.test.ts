import { expect, test } from "vitest";
import { openPlan } from "../../api/open-plan.js";
import { seenPicture } from "../../model/eye/seen.js";
import { grayLevels, inputValues } from "../../model/levels.js";
import { frameResponse } from "../../model/response.js";
import { lightToSrgb, meanLight, srgbToLight } from "../../plan/light.js";
import { loadPlan } from "../../plan/load.js";
import { total, upTo } from "../../plan/numbers.js";
import { ditherThreshold } from "../../plan/tone.js";
import { draw, planOf, show } from "./bench.js";

const STEPS = [96, 128, 160, 208];
const BAND = 8;

/** Takes bands of sRGB through the pins and the glass, and gives the mean light of each, as sRGB. */
function seenBands(plan, values) {
  const { channels, columns } = plan.panel;
  const bandOf = (column) => Math.floor(column / channels / BAND);
  const picture = { ...plan.panel, samples: draw(plan, (column) => values[bandOf(column)]) };
  const { samples } = seenPicture(plan, show(plan, grayLevels(plan, inputValues(plan, picture))).levels);
  return values.map((_, band) => {
    const lights = [...samples].filter((_, dot) => bandOf(dot % columns) === band).map((s) => srgbToLight(s / 255));
    return 255 * lightToSrgb(total(lights) / lights.length);
  });
}

test("sRGB 128 is 21.6 % of the light, and the two curves undo each other", () => {
  expect(srgbToLight(128 / 255)).toBeCloseTo(0.2159, 4);
  for (const value of upTo(256)) expect(255 * lightToSrgb(srgbToLight(value / 255))).toBeCloseTo(value, 3);
});

test("the dither is Bayer's matrix", () => {
  const rows = (side) => upTo(side).map((y) => upTo(side).map((x) => ditherThreshold(side, x, y)));
  expect(rows(4).join(" ")).toBe("0,8,2,10 12,4,14,6 3,11,1,9 15,7,13,5");
  expect(rows(8)[0]).toEqual([0, 32, 8, 40, 2, 34, 10, 42]);
  expect(new Set(rows(8).flat()).size).toBe(64);
});

test.each([
  [{ interface: "stn" }, { bits: 4 }],
  [{ interface: "stn" }, { method: "none" }],
  [{ interface: "stn", height: 480 }, { bits: 2 }],
  [{ height: 16, color: "rgb" }, { bits: 3 }],
  [{}, { method: "bit-planes", bits: 3 }],
  [{}, { method: "amplitude", bits: 6 }],
  [{}, { method: "overlap", bits: 6 }],
])("steps of sRGB come back within 10 on %j with %j", (panel, gray) => {
  const plan = planOf({ panel: { width: 4 * BAND, height: 240, ...panel }, gray: { ...gray, gamma: "srgb" } });
  const seen = seenBands(plan, STEPS);
  for (const [band, value] of STEPS.entries()) expect(Math.abs(seen[band] - value), `${seen}`).toBeLessThan(10);
});

test("without it, sRGB 128 gives about half the light", () => {
  const [seen] = seenBands(planOf({ panel: { width: BAND, height: 240 }, input: { bits: 8 } }), [128]);
  expect(srgbToLight(seen / 255)).toBeCloseTo(0.5, 1);
});

test("a design on a board gets the sRGB table too", () => {
  const { tone } = openPlan("icebreaker-stn", { board: "icebreaker", set: ["gray.gamma=srgb"] }).gray;
  expect(tone[128] / tone[255]).toBeLessThan(0.4);
});

test.each([1, 4, 6])("the sRGB table of %i bits rises from off to on", (bits) => {
  const { tone, topLevel } = planOf({ gray: { bits, gamma: "srgb" } }).gray;
  expect([tone.length, tone[0], tone[255]]).toEqual([256, 0, 64 * topLevel]);
  expect(tone).toEqual(tone.toSorted((a, b) => a - b));
});

test.each([
  ["icebreaker-stn", 150],
  ["icebreaker-stn", 60],
  ["qvga-mono", 150],
  ["qvga-mono", 45],
  ["qvga-bit-planes", 150],
  ["qvga-overlap", 80],
])("the curve of %s at %i ms has the contrast that whole waveforms give, nearly", (name, responseMs) => {
  const plan = loadPlan(name, [`glass.responseMs=${responseMs}`]);
  const contrast = meanLight(plan, plan.gray.topLevel) / meanLight(plan, 0);
  expect(Math.abs(contrast / frameResponse(plan).contrast - 1)).toBeLessThan(0.15);
});
