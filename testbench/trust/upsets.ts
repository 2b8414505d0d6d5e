import fc from "fast-check";
import { expect } from "vitest";
import { InputError } from "../../config/errors.js";
import { loadPlan } from "../../plan/load.js";
import { latchSlots } from "../../sim/cosim/latch.js";
import { STIMULI } from "../../sim/stimulus/index.js";
import { clockPeriodPs } from "../../sim/stimulus/stimulus.js";
import { BUFFERED } from "../memory/buffered.js";
import { expectCorrect, noisePicture } from "../support/cosim.js";

const panel = { width: 7, height: 5 };
const none = { method: "none" };
/** On SPI, that is six bytes. */
const ROWS_AFTER_RESET = 100;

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
  SDRAM: BUFFERED["SDRAM, dual-scan color video"],
  "packed words": BUFFERED["SRAM, dual scan, a transposer that visits each group twice"],
};

const HOST_MEMORIES = {
  "block RAM": { panel, drive: { lines: 2 }, gray: { bits: 2 } },
  "color in SPRAM": { panel: { ...panel, color: "rgb" }, drive: { lines: 3 }, gray: none, memory: { kind: "spram" } },
};

/** Each input that a host drives, with each of those memories. */
export const HOST_DESIGNS = Object.fromEntries(
  ["spi", "wishbone", "axi-stream"].flatMap((kind) =>
    Object.entries(HOST_MEMORIES).map(([name, config]) => [`${kind} into ${name}`, { ...config, input: { kind } }]),
  ),
);

/** The plan's usual source, with none of its bad habits. */
export function tidyHost(plan) {
  const usual = STIMULI[plan.input.kind](plan);
  return { ...usual, play: (pictures) => usual.play(pictures) };
}

/**
 * A host that draws a picture again and again. It knows nothing of the reset, and goes on for a while with what it was
 * sending. Then it stops wherever it is, starts up again and draws the last picture.
 */
function redrawingHost(plan, resetAtClock) {
  const tidy = tidyHost(plan);
  const rowWords = tidy.clocks[0].drives.length;
  return {
    ...tidy,
    play(pictures) {
      const [before, after] = [tidy.play(pictures.slice(0, 1)), tidy.play(pictures.slice(-1))];
      const [{ periodPs, tape: drawing }] = before.runs;
      // A row lasts a period, or longer if it waits for an answer, so the reset comes within these.
      const rows = Math.ceil((resetAtClock * clockPeriodPs(plan)) / periodPs) + ROWS_AFTER_RESET;
      const cut = Array.from({ length: rows * rowWords }, (_, word) => drawing[word % drawing.length]);
      const cutClocks = Math.ceil(cut.length / drawing.length) * before.lastSentClock;
      // On Wishbone, the one input with answers, a row that asks for one has its lowest bit set.
      const answers = after.runs[0].tape.filter((word, index) => index % rowWords === 0 && word & 1).length;
      return {
        runs: [{ periodPs, tape: Uint32Array.from([...cut, ...after.runs[0].tape]) }],
        frames: [...before.frames, ...after.frames],
        firstShownClock: 0,
        lastSentClock: cutClocks + after.lastSentClock,
        check: ([samples]) => after.check?.([samples.slice(-answers)]) ?? [],
      };
    },
  };
}

/** After a reset in the middle of its drawing, a host that starts up and draws again gets its picture. */
export async function expectRedrawn(plan, resetAtClock) {
  await expectCorrect(plan, { resetAtClock, stimulus: redrawingHost(plan, resetAtClock) });
}

/** Seeded clocks, from the end of the first reset until well after the picture shows. */
export function resetClocks(plan, numRuns) {
  const drawn = () => tidyHost(plan).play([noisePicture(plan.panel)]).lastSentClock;
  const max = Math.ceil(plan.input.raster ? (4 * plan.clockHz) / plan.input.frameHz : drawn());
  return fc.sample(fc.integer({ min: 4, max }), { numRuns, seed: 1, unbiased: true });
}

/** Every cycle that starts two input frames after the reset, or later, shows the picture. */
export async function expectRecovery(plan, resetAtClock) {
  const stimulus = tidyHost(plan);
  const { events, cycles } = await expectCorrect(plan, { resetAtClock, stimulus });
  const { repeatClocks, lastSentClock } = stimulus.play([0, 1].map(() => noisePicture(plan.panel)));
  const { starts } = latchSlots(plan, events);
  // A reset in the decoy leaves the picture, frame 1, still to come. A slot's words are read in the slot before it.
  const restarted = resetAtClock + (plan.memory.port.startUpClocks ?? 0);
  const recoveredClock = Math.max(
    restarted + 2 * repeatClocks,
    lastSentClock + 2 * repeatClocks * (plan.layout.buffers - 1),
  );
  const late = cycles.filter((_, cycle) => starts[cycle * plan.sequence.slotsPerCycle - 1] > recoveredClock);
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

/** The same Verilog, as on a chip whose registers have no power-up values. */
export function uninitialized(files) {
  return Object.fromEntries(
    Object.entries(files).map(([name, text]) => [name, text.replace(/^ *initial \w+ = .*;$/gm, "")]),
  );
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
    Object.entries(uninitialized(files)).map(([name, text]) => [
      name,
      text.replace(/^(module [\s\S]*)^endmodule/m, start),
    ]),
  );
}
