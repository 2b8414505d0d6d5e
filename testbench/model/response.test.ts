import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { frameResponse } from "../../model/response.js";
import { FITTED_CELL } from "../../plan/crystal.js";
import { loadPlan } from "../../plan/load.js";
import { fitCell, MEASUREMENTS } from "./measured-contrast.js";

const modelled = MEASUREMENTS.map((measured) => ({ ...measured, model: frameResponse(measured.plan).contrast }));

test.each(["A", "B", "C", "D"])("in cell %s, dispersed multi-line drive beats every other drive", (name) => {
  const cell = modelled.filter(({ cell }) => cell === name);
  const isDispersed = ({ plan }) => plan.rows.lines > 1 && plan.sequence.vectorsPerVisit === 1;
  const [dispersed, others] = [true, false].map((wanted) =>
    cell.filter((drive) => isDispersed(drive) === wanted).map(({ model }) => model),
  );
  expect(others).not.toEqual([]);
  expect(Math.min(...dispersed)).toBeGreaterThan(Math.max(...others));
});

test("the fit gives the model's constants", () => {
  const { lag, width } = fitCell({ lag: 0.5, width: 0.01 });
  expect(lag / FITTED_CELL.lag).toBeCloseTo(1, 1);
  expect(width / FITTED_CELL.width).toBeCloseTo(1, 2);
});

test("the manual publishes the model's error on every measurement", () => {
  const manual = readFileSync(new URL("../../docs/response.md", import.meta.url), "utf8");
  const rows = modelled.map(({ cell, example, description, slotUs, contrast, model, fitted }) => {
    const error = Math.round(100 * (model / contrast - 1));
    const figures = [slotUs, contrast, Math.round(model), `${error > 0 ? "+" : "−"}${Math.abs(error)} %`];
    return `| ${[cell, example, description, ...figures, fitted ? "fitted" : "**held out**"].join(" | ")} |`;
  });
  expect(manual).toContain(rows.join("\n"));
});

test("a slower cell and a faster refresh each raise contrast and calm flicker", () => {
  const base = ["glass.responseMs=50", "drive.refreshHz=60"];
  const before = frameResponse(loadPlan("qvga-mono", base));
  for (const change of ["glass.responseMs=300", "drive.refreshHz=150"]) {
    const after = frameResponse(loadPlan("qvga-mono", [...base, change]));
    expect(after.contrast).toBeGreaterThan(before.contrast);
    expect(after.flicker).toBeLessThan(before.flicker);
  }
});

test("frame rate control flickers more than amplitude modulation", () => {
  const [frc, amplitude] = ["qvga-mono", "qvga-amplitude"].map((name) => frameResponse(loadPlan(name)).flicker);
  expect(frc).toBeGreaterThan(amplitude);
});

test.each(["qvga-mono", "qvga-bit-planes", "qvga-amplitude", "qvga-overlap", "qvga-virtual-row"])(
  "a very slow cell under %s follows the RMS alone",
  (name) => {
    const plan = loadPlan(name, ["glass.responseMs=10000"]);
    const light = (rms) => 1 / (1 + Math.exp((1.033 - rms) / FITTED_CELL.width));
    expect(frameResponse(plan).contrast / (light(plan.voltages.selectionRatio) / light(1))).toBeCloseTo(1, 1);
  },
);
