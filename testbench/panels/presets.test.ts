import { expect, test } from "vitest";
import { loadPlan } from "../../plan/load.js";

/** Of the designs that the presets follow: words in a line, lines in a frame, frames a second, and the shift clock. */
test.each([
  ["sharp-lm64p803", 160, 240, 104, 4e6],
  ["sharp-lm8v31", 240, 240, 1e9 / (270 * 247 * 240), 1e9 / 270],
  ["hitachi-sx14q001", 120, 241, 75.29, 2.25e6],
  ["hitachi-sx21v004", 240, 241, 120, 296 * 241 * 120],
  ["optrex-f51543", 80, 240, 70, 4e6],
])("%s has its source's bus, and its rate within 2 %%", (name, words, lines, refreshHz, shiftHz) => {
  const plan = loadPlan(name);
  expect([plan.panel.busWords, plan.sequence.slotsPerCycle]).toEqual([words, lines]);
  expect(Math.abs(plan.refreshHz / refreshHz - 1)).toBeLessThan(0.02);
  expect(plan.clockHz / plan.schedule.shiftClocks).toBeLessThanOrEqual(shiftHz);
  expect(plan.pins.map((pin) => pin.name)).toEqual(expect.arrayContaining(["logic_en", "lcd_en"]));
});

test("hitachi-sx21v004 leaves CSTroN's gaps round the line pulse: 8 shift clocks before it, and 42 after", () => {
  const { shiftToLineNs, lineToShiftNs } = loadPlan("hitachi-sx21v004").config.panel.timing;
  const shiftNs = 1e9 / (296 * 241 * 120);
  expect(shiftToLineNs).toBeGreaterThanOrEqual(8 * shiftNs);
  expect(lineToShiftNs).toBeGreaterThanOrEqual(42 * shiftNs);
});

test("hitachi-sx14q001 waits as long as flatoric's 20-bit timer at 27 MHz", () => {
  const { logicMs, signalsMs, lcdMs } = loadPlan("hitachi-sx14q001").config.power;
  expect(Math.min(logicMs, signalsMs, lcdMs)).toBeGreaterThanOrEqual((1000 * 2 ** 20) / 27e6);
});
