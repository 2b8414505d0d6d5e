import fc from "fast-check";
import { expect } from "vitest";
import { InputError } from "../../config/errors.js";
import { loadPlan } from "../../plan/load.js";
import { latchSlots } from "../../sim/cosim/latch.js";
import { tidySource } from "../panels/sources.js";
import { expectCorrect, noisePicture } from "../support/cosim.js";

const panel = { width: 7, height: 5 };
const none = { method: "none" };

export const UPSET_DESIGNS = {
  "counters and FRC": { panel, drive: { lines: 2 }, gray: { bits: 2 } },
  "a transposer, a crop and dither": {
    panel,
    drive: { lines: 3, columnPath: "transposer", vectorsPerVisit: 2 },
    gray: none,
    input: { bits: 3, x: 2, y: 1 },
  },
  amplitude: { panel, drive: { lines: 3 }, gray: { method: "amplitude", bits: 3 } },
  overlap: { panel, gray: { method: "overlap", bits: 2, window: 2 } },
  "a dual-scan module with two buffers": {
    panel: { width: 7, height: 6, interface: "stn", scan: "dual" },
    gray: none,
    memory: { buffers: 2 },
  },
  SPRAM: { panel, drive: { lines: 2 }, gray: none, memory: { kind: "spram" } },
  SRAM: { panel, drive: { lines: 2 }, gray: none, memory: { kind: "sram", sram: { dataBits: 2 } } },
  VRAM: { panel, drive: { lines: 2 }, gray: none, memory: { kind: "vram", vram: { rowBits: 2, columnBits: 3 } } },
};

/** Seeded clocks, from the end of the first reset until well after the picture shows. */
export function resetClocks(plan, numRuns) {
  const max = Math.ceil((4 * plan.clockHz) / plan.input.frameHz);
  return fc.sample(fc.integer({ min: 4, max }), { numRuns, seed: 1, unbiased: true });
}

/** Every cycle that starts two input frames after the reset, or later, shows the picture. */
export async function expectRecovery(plan, resetAtClock) {
  const stimulus = tidySource(plan);
  const { events, cycles } = await expectCorrect(plan, { resetAtClock, stimulus });
  const { repeatClocks, lastSentClock } = stimulus.play([0, 1].map(() => noisePicture(plan.panel)));
  const { starts } = latchSlots(plan, events);
  // A reset in the decoy leaves the picture, frame 1, still to come. A slot's words are read in the slot before it.
  const due = Math.max(resetAtClock + 2 * repeatClocks, lastSentClock + 2 * repeatClocks * (plan.layout.buffers - 1));
  const late = cycles.filter((_, cycle) => starts[cycle * plan.sequence.slotsPerCycle - 1] > due);
  expect(late.filter((shown) => shown !== 1)).toEqual([]);
}

/** The same design at another input rate, if the plan allows that. */
export function atFrameHz({ config }, frameHz) {
  try {
    return loadPlan({ ...config, input: { ...config.input, frameHz } });
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** At the highest input rate that the plan allows, to a part in 1000, or at `mostHz`. */
export function fastest(plan, mostHz, leastHz = plan.input.frameHz) {
  if (mostHz < leastHz * 1.001) return atFrameHz(plan, leastHz);
  const middle = Math.sqrt(leastHz * mostHz);
  return atFrameHz(plan, middle) ? fastest(plan, mostHz, middle) : fastest(plan, middle, leastHz);
}

/** The same Verilog, with every register starting at a seeded random value. */
export function scrambled(files, seed) {
  const start = (_, body) => {
    const names = [...body.matchAll(/^ {2}(?:output )?reg +(?:signed +)?(?:\[[^\]]*\] +)?(\w+)[;,]?$/gm)].map(
      ([, name]) => name,
    );
    const clocked = names.filter((name) => body.includes(`${name} <=`));
    const values = clocked.map((name) => `${name} = {$random(seed), $random(seed), $random(seed)};`);
    return `${body}integer seed;\ninitial begin seed = ${seed} * 7919 + ${body.length}; ${values.join(" ")} end\nendmodule`;
  };
  return Object.fromEntries(
    Object.entries(files).map(([name, text]) => [name, text.replace(/^(module [\s\S]*)^endmodule/m, start)]),
  );
}
