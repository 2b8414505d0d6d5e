import { architectureOf, withDrivers } from "../../api/architectures.js";
import { elaborateController } from "../../generators/design.js";
import { loadPlan } from "../../plan/load.js";
import { chooseSimulator } from "../../sim/simulators.js";
import { noisePicture, SMALL_SIMULATOR } from "../support/cosim.js";

export const wholeDesign = (plan) => withDrivers(plan, elaborateController(plan));

/** Co-simulates a controller and its drivers. `edits` are [the end of a file's name, old text, new text]. */
export async function runModule(plan, { simulator = SMALL_SIMULATOR, edits = [], ...options } = {}) {
  const whole = wholeDesign(plan);
  const rtl = { ...whole.files };
  for (const [ending, before, after] of edits) {
    const name = Object.keys(rtl).find((file) => file.endsWith(`${ending}.v`));
    const text = rtl[name].replace(before, after);
    if (text === rtl[name]) throw new Error(`${name} has no ${before}`);
    rtl[name] = text;
  }
  const pictures = [noisePicture(plan.panel)];
  return architectureOf(plan).cosimulate(plan, whole, {
    simulator: await chooseSimulator(simulator),
    pictures,
    rtl,
    ...options,
  });
}

/** 20 × 7 pixels, on three X drivers and two Y drivers, the last of each partly used. */
export function smallLowPower(...settings) {
  const config = {
    panel: { width: 20, height: 7 },
    drive: { lines: 2 },
    gray: { method: "none" },
    clock: { hz: 3000 },
    drivers: { columnOutputs: 8, rowOutputs: 6 },
    lowPower: { busBits: 8 },
  };
  return loadPlan(config, settings);
}

/** Equation 1 of US 2002/0011994. */
export const THREE_LINES = ["drive.lines=3", "drive.code=[[1,1,-1,1],[1,-1,1,1],[-1,1,1,1]]", "clock.hz=6000"];

/** Two Y drivers of 4 rows, which a scan of 4 groups fills. */
export const BY_CARRY = ["lowPower.scanStart=carry", "drivers.rowOutputs=4"];

export const EVERY_OPTION = [
  ...[...BY_CARRY, "lowPower.watchBus=true", "drive.code=binary", "clock.hz=6000"],
  ...["drive.vectorsPerVisit=2", "drive.shiftEvery=1", "drive.inversion=3"],
];
