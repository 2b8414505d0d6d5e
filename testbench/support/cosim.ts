import { expect } from "vitest";
import { designWith } from "../../api/design.js";
import { noisePicture } from "../../model/pictures/noise.js";
import { loadPlan } from "../../plan/load.js";
import { cosimulate } from "../../sim/cosim/cosimulate.js";
import { chooseSimulator } from "../../sim/simulators.js";
import { hasTool } from "./tools.js";

/** Icarus builds at once, which suits small designs, and it alone finds a missing reset. */
export const SMALL_SIMULATOR = hasTool("iverilog") ? "icarus" : "embedded";

export { noisePicture };

/** A plan on the slowest clock that runs it at 200 Hz, or as it says, so that a run has few idle clocks. */
export function tightPlan(config, settings = []) {
  const asked = { ...config, drive: { refreshHz: 200, ...config.drive }, input: { frameHz: 200, ...config.input } };
  if (config.clock) return loadPlan(asked, settings);
  // The slowest clock would nearly always take a line buffer, and so leave the usual datapath untested.
  if (!config.lowPower && config.memory?.kind !== "sdram") asked.memory = { lineBuffer: false, ...config.memory };
  try {
    return loadPlan({ ...asked, clock: { hz: 1000 } }, settings);
  } catch (error) {
    const hz = /raise clock\.hz to (\d+)/.exec(error.message)?.[1];
    if (!hz) throw error;
    return loadPlan({ ...asked, clock: { hz: Number(hz) } }, settings);
  }
}

export async function runDesign(plan, { simulator = SMALL_SIMULATOR, ...options } = {}) {
  const { pictures = [noisePicture(plan.panel)] } = options;
  const design = designWith(plan, pictures.at(-1));
  return {
    design,
    ...(await cosimulate(plan, design, { pictures, simulator: await chooseSimulator(simulator), ...options })),
  };
}

/** The pins match the golden model and keep their timing, and the glass shows the picture with no DC. */
export async function expectCorrect(plan, options = {}) {
  const result = await runDesign(plan, options);
  expect(result.faults).toEqual([]);
  return result;
}
