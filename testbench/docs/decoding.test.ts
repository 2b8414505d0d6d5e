/** A decoder that follows docs/decoding.md and the JSON of `plan`, and shares nothing with the model's glass. */
import { expect, test } from "vitest";
import { plan as summarize } from "../../api/index.js";
import { noise, periodTrace, planOf, show } from "../model/bench.js";
import { readPage } from "./pages.js";

/** The gray level of every dot, row by row. */
function decode(config, trace) {
  const { width, height, lines, groups, planes, columnLevels, grayLevels, offVolts, onVolts } = summarize(config);
  const { drive, gray, panel } = config;
  const halves = panel.scan === "dual" ? 2 : 1;
  const [rows, top, onGlass] = [height / halves, grayLevels - 1, lines - drive.dummyRows];
  const overlaps = gray.method === "overlap";
  const patternBit = (row, step) => {
    if (overlaps) return row > step - gray.window && row <= step ? 0 : undefined;
    const [group, bit] =
      drive.groups === "interleaved"
        ? [row % groups, Math.floor(row / groups)]
        : [Math.floor(row / onGlass), row % onGlass];
    return group === step ? bit : undefined;
  };
  const sign = (bit) => (bit & 1 ? 1 : -1);
  const squares = new Float64Array(width * height);
  let step = 0;
  for (let slot = 0; slot < trace.slots; slot++) {
    step = trace.frame[slot] ? 0 : step + trace.rowStep[slot];
    const { rowVolts, columnVolts, biasVolts } = planes[trace.plane[slot]];
    for (let dot = 0; dot < squares.length; dot++) {
      const y = Math.floor(dot / width);
      const bit = patternBit(y % rows, step);
      const row =
        bit === undefined ? sign(trace.biasSign[slot]) * biasVolts : sign(trace.pattern[slot] >> bit) * rowVolts;
      const code = trace.codes[(slot * halves + Math.floor(y / rows)) * width + (dot % width)];
      squares[dot] += overlaps
        ? (code * (row - columnVolts) ** 2 + (top - code) * (row + columnVolts) ** 2) / top
        : (row - ((2 * code - (columnLevels - 1)) / (columnLevels - 1)) * columnVolts) ** 2;
    }
  }
  return [...squares].map((sum) => (top * (sum / trace.slots - offVolts ** 2)) / (onVolts ** 2 - offVolts ** 2));
}

const dual = { height: 22, scan: "dual", blankLines: 1 };

test.each([
  ["dual scan with dummy rows", { panel: dual, drive: { lines: 4, dummyRows: 1 } }, 1e-6],
  ["interleaved groups", { drive: { lines: 5, groups: "interleaved", lastGroup: "parity" } }, 1e-6],
  ["a virtual row", { drive: { virtualRow: true } }, 1e-6],
  ["bit planes with a bias", { gray: { method: "bit-planes", bias: true } }, 1e-6],
  ["amplitude modulation", { panel: dual, gray: { method: "amplitude", bits: 8 } }, 0.5],
])("the manual's rules get the picture back under %s", (_, config, allowed) => {
  const plan = planOf(config);
  const levels = noise(plan);
  const errors = decode(plan.config, periodTrace(plan, levels)).map((level, dot) => Math.abs(level - levels[dot]));
  expect(Math.max(...errors)).toBeLessThan(allowed);
});

test("the manual's example of overlapping scan is what the pins send and the glass shows", () => {
  const { prose } = readPage("docs/decoding.md");
  const printed = (title) => new RegExp(`^\\| ${title} \\|(.*)\\|$`, "m").exec(prose)[1].split("|").map(Number);
  const plan = planOf({ panel: { width: 1, height: 12 }, gray: { method: "overlap", bits: 3, window: 4 } });
  const levels = Uint8Array.from(printed("Level Y"));
  const trace = periodTrace(plan, levels);
  const sent = [...trace.codes.subarray(0, 15)].map((width, slot) => (trace.pattern[slot] ? 7 - width : width));
  expect(sent).toEqual([7, 7, 7, ...printed("Sent Y′")]);
  for (const shown of [decode(plan.config, trace), [...show(plan, levels).levels]])
    expect(shown.map((level) => +level.toFixed(6))).toEqual(printed("Shown"));
});
