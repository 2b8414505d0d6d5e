/** US 5,754,157 Example 3: one buffer, and a scan that follows the input. */
import { describe, expect, test } from "vitest";
import { designWith } from "../../api/design.js";
import { integrateGlass } from "../../model/glass.js";
import { goldenTrace } from "../../model/golden.js";
import { loadPlan } from "../../plan/load.js";
import { sliceTrace } from "../../sim/cosim/latch.js";
import { checkWaits } from "../../sim/cosim/waits.js";
import { STIMULI } from "../../sim/stimulus/index.js";
import { largest } from "../model/bench.js";
import { expectCorrect, runDesign, tightPlan } from "../support/cosim.js";
import { hasTool } from "../support/tools.js";

const inStep = (...settings) =>
  tightPlan(
    {
      panel: { width: 4, height: 9 },
      drive: { lines: 3 },
      gray: { method: "frc-before-memory", bits: 2 },
      memory: { buffers: 1 },
    },
    settings,
  );

/** The usual source, with its playback changed. */
function changedSource(plan, change) {
  const usual = STIMULI[plan.input.kind](plan);
  const play = (pictures) => {
    const playback = usual.play(pictures, false);
    return { ...playback, runs: [change(playback.runs[0])] };
  };
  return { ...usual, play };
}

const atRate = (plan, share) => changedSource(plan, (run) => ({ ...run, periodPs: Math.round(run.periodPs / share) }));

test("Example 3 takes a third of the memory in step, and runs at the input's rate", () => {
  const [queued, locked] = [3, 1].map((buffers) => loadPlan("vga-dual-frc", [`memory.buffers=${buffers}`]));
  expect(locked.layout.totalBits).toBe(640 * 3 * 480);
  expect(locked.pins).toEqual(queued.pins);
  expect(locked.refreshHz).toBe(75);
});

test.each([
  ["drive.vectorsPerVisit=1", /half written/],
  ["drive.groups=interleaved", /remove drive.groups/],
  ["drive.inversion=gray-period", /each polarity/],
  ["drive.refreshHz=60", /remove drive.refreshHz/],
  ["input.kind=axi-stream", /no steady rate/],
])("in step, %s is refused", (setting, reason) => {
  expect(() => loadPlan("vga-dual-frc", ["memory.buffers=1", setting])).toThrow(reason);
});

test("a scan with no time between the writes is told how many blank lines it needs", () => {
  const plan = (blankLines) =>
    loadPlan(inStep().config, ["panel.height=3", "clock.hz=1e6", `panel.blankLines=${blankLines}`]);
  let needed = 0;
  try {
    plan(0);
  } catch (error) {
    needed = Number(/raise panel.blankLines to (\d+)/.exec(error.message)[1]);
  }
  expect(plan(needed).rows.stepsPerScan).toBe(1 + needed);
  expect(() => plan(needed - 1)).toThrow(/still be reading/);
});

test("waits that show a row, or that favour one polarity, are faults", () => {
  const plan = inStep();
  const { slotsPerCycle } = plan.sequence;
  const waiting = (...slots) => {
    const trace = goldenTrace(plan, new Uint8Array(36), { firstSlot: 0, slots: 20 * slotsPerCycle });
    for (const slot of slots) trace.clocks[slot] += plan.inStep.mostWaitClocks;
    return checkWaits(plan, trace).join();
  };
  const ends = (count, apart) => Array.from({ length: count }, (_, index) => (apart * index + 1) * slotsPerCycle - 1);
  expect(waiting(...ends(20, 1))).toBe("");
  expect(waiting(...ends(10, 2))).toMatch(/DC on the glass/);
  expect(waiting(0)).toMatch(/not blank/);
});

describe.runIf(hasTool("iverilog"))("a scan in step with its input", () => {
  test.each([
    ["dual scan", ["panel.scan=dual", "panel.height=18", "panel.blankLines=2"]],
    ["a line buffer", ["memory.lineBuffer=true"]],
    ["an even number of phases", ["gray.levels=3"]],
    ["an ordinary module", ["panel.interface=stn", "drive.lines=1", "panel.blankLines=2"]],
  ])("is right with %s", async (_, settings) => {
    await expectCorrect(inStep(...settings));
  });

  test.each([0.98, 1.009])(
    "follows a source at %f of its planned rate, and the waits favour no pixel",
    async (share) => {
      const plan = inStep();
      const { period } = await expectCorrect(plan, { stimulus: atRate(plan, share) });
      const clocks = period.trace.clocks.reduce((sum, slot) => sum + slot);
      const cycles = plan.sequence.slotsPerPeriod / plan.sequence.slotsPerCycle;
      expect(Math.abs(clocks - (cycles * plan.clockHz) / (200 * share))).toBeLessThan(plan.inStep.jitterClocks);
      const withWaits = integrateGlass(plan, period.trace).meanSquare;
      const shareOfSlots = (plan.sequence.slotsPerPeriod * plan.schedule.slotClocks) / clocks;
      const added = withWaits.map((square, index) => square - shareOfSlots * period.glass.meanSquare[index]);
      expect(Math.max(...added) - Math.min(...added)).toBeLessThan(1e-9);
    },
  );

  test("is wrong if it does not wait", async () => {
    const plan = inStep();
    const { files, top } = designWith(plan);
    const file = `${top}_input_lock.v`;
    const rtl = { ...files, [file]: files[file].replace(/assign pause = [^;]*;/, "assign pause = 1'b0;") };
    expect((await runDesign(plan, { rtl })).faults.join()).toMatch(/Mismatch/);
  });

  test("runs on with no waits and no DC when the input stops", async () => {
    const plan = inStep();
    const stops = ({ tape, ...run }) => ({ ...run, tape: Uint32Array.of(...tape, 0), loopFrom: tape.length });
    const { trace, period } = await runDesign(plan, { stimulus: changedSource(plan, stops) });
    const last = sliceTrace(trace, period.firstSlot, plan.sequence.slotsPerPeriod);
    expect(new Set(last.clocks)).toEqual(new Set([plan.schedule.slotClocks]));
    expect(new Set(last.displayOn)).toEqual(new Set([1]));
    expect(largest(integrateGlass(plan, last).dc)).toBeLessThan(1e-9);
  });

  test("waits as long at each polarity for a source that sends a frame in every other cycle", async () => {
    const plan = inStep();
    const { trace } = await runDesign(plan, { stimulus: atRate(plan, 0.48) });
    expect(trace.clocks.some((clocks) => clocks > plan.schedule.slotClocks)).toBe(true);
    expect(checkWaits(plan, trace)).toEqual([]);
  });
});
