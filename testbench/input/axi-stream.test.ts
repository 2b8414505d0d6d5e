import { describe, expect, test } from "vitest";
import { loadPlan } from "../../plan/load.js";
import { axiStreamStimulus, STREAM_BITS, streamFrame } from "../../sim/stimulus/axi-stream.js";
import { expectCorrect, noisePicture, tightPlan } from "../support/cosim.js";
import { hasTool } from "../support/tools.js";
import { DESIGNS } from "./designs.js";

const panel = { width: 9, height: 10 };
const streamPlan = (config) =>
  tightPlan({
    panel,
    drive: { lines: 3 },
    ...config,
    input: { kind: "axi-stream", frameHz: undefined, ...config.input },
  });

describe.skipIf(!hasTool("iverilog"))("AXI4-Stream", () => {
  const crop = { x: 3, y: 2, sourceWidth: 14, sourceHeight: 13 };
  test.each([
    ["a crop", { gray: { bits: 2 }, input: crop }],
    ["two buffers", { gray: { bits: 2 }, memory: { buffers: 2 } }],
    ["FRC before a block RAM", { gray: { method: "frc-before-memory", bits: 2 } }],
    [
      "the longest pipeline, before a slow memory",
      {
        gray: { method: "frc-before-memory", bits: 2 },
        input: { ...crop, bits: 8 },
        memory: { kind: "sram", pixelsPerWord: 1 },
        clock: { hz: 400_000 },
      },
    ],
  ])("%s", async (_, config) => {
    await expectCorrect(streamPlan(config));
  });

  test.each([
    [undefined, [1, 2, 3]],
    ["rbg", [1, 3, 2]],
  ])("with input.colorOrder %s, tdata 01 10 11 is red, green and blue %j", async (colorOrder, shown) => {
    const onePixel = { panel: { width: 1, height: 1, color: "rgb" }, drive: { lines: 1 }, gray: { bits: 2 } };
    const plan = streamPlan({ ...onePixel, input: { colorOrder } });
    const stimulus = axiStreamStimulus(plan);
    const play = (pictures) => {
      const playback = stimulus.play(pictures);
      const runs = playback.runs.map((run) => ({ ...run, tape: run.tape.map((row) => (0b01_10_11 << 3) | (row & 7)) }));
      return { ...playback, runs, frames: [Uint8Array.from(shown)] };
    };
    await expectCorrect(plan, { stimulus: { ...stimulus, play } });
  });

  test("a frame that follows the last with no gap is kept, if a buffer is free", async () => {
    const plan = streamPlan({ gray: { method: "none" }, memory: { buffers: 3 } });
    const { cycles } = await expectCorrect(plan, { pictures: [1, 2].map((seed) => noisePicture(plan.panel, seed)) });
    expect([...new Set(cycles)]).toEqual(["blank", 0, 1, 2]);
  });

  test("after lines that are short, long or cut off, the next good frame is right", async () => {
    const plan = streamPlan({ ...DESIGNS["dual scan in SRAM"], memory: { kind: "sram", buffers: 2 } });
    const good = streamFrame(plan, new Uint8Array(90).fill(5), false);
    const ended = (rows) => rows.with(-1, rows.at(-1) | STREAM_BITS.tlast);
    const bad = [
      ...good.slice(4),
      ...[...ended(good.slice(0, 22)), ...good.slice(27)],
      ...[...good.slice(0, 8), ...good.slice(1, 5), ...good.slice(8, 40)],
    ];
    const stimulus = axiStreamStimulus(plan);
    const play = (pictures) => {
      const { runs, lastSentClock, ...playback } = stimulus.play(pictures);
      const [{ tape, loopFrom, periodPs }] = runs;
      const lead = tape.findIndex((row) => row > 0);
      const spoiled = Uint32Array.from([...tape.slice(0, lead), ...bad, ...tape.slice(lead)]);
      const run = { periodPs, tape: spoiled, loopFrom: loopFrom + bad.length };
      return { ...playback, runs: [run], lastSentClock: lastSentClock + 3 * playback.repeatClocks };
    };
    await expectCorrect(plan, { stimulus: { ...stimulus, play } });
  });
});

test("a frame rate that the stream cannot reach is refused", () => {
  expect(() => loadPlan("qvga-axi-stream", ["input.frameHz=1000"])).toThrow(/sure of frames at only 609.76 Hz/);
});
