import type { Design } from "../../hdl/index.js";
import { goldenTrace } from "../../model/golden.js";
import { grayLevels, inputValues } from "../../model/levels.js";
import { lowPowerOf } from "../../plan/low-power.js";
import { showNumber, upTo } from "../../plan/numbers.js";
import type { Plan } from "../../plan/plan.js";
import { type CosimOptions, type CosimResult, runBench } from "../cosim/cosimulate.js";
import { readElectrodes } from "../drivers/electrodes.js";
import { judgePeriod } from "../drivers/period.js";
import { refuseLongRun } from "../run-length.js";
import type { SimClock, SimOutput } from "../simulator.js";
import { RESET_CLOCKS } from "../stimulus/stimulus.js";
import { type Activity, measureActivity, Ticks } from "./activity.js";
import { buildBench, clockRuns } from "./harness.js";
import { type Script, writeScript } from "./script.js";
import { followUpdates } from "./updates.js";

export interface LowPowerOptions extends Omit<CosimOptions, "stimulus" | "resetAtClock" | "powerDown"> {
  /** The oscillator ignores `fast_en`, as an outside clock would. */
  readonly freeRunning?: boolean;
}

export interface LowPowerResult extends Omit<CosimResult, "events" | "trace"> {
  /** Absent if the scan hung. */
  readonly activity?: Activity;
}

type Verdict = Pick<LowPowerResult, "faults" | "mismatch" | "period" | "cycles" | "activity">;

function judge(plan: Plan, script: Script, switches: SimClock, output: SimOutput, stoppable: boolean): Verdict {
  const { ticksPerSlot, tickClocks } = lowPowerOf(plan);
  const slots = script.cycles * plan.sequence.slotsPerCycle;
  const ticks = new Ticks(output.samples[0]);
  const time = (tick: number): number => ticks.get("tick_time", tick);
  const unknown = output.unknown ? [`${output.unknown.port} was unknown (X): a register lacks a reset.`] : [];
  const offBeat = upTo((slots + 1) * ticksPerSlot).find((tick) => time(tick + 1) - time(tick) !== tickClocks);
  if (offBeat !== undefined) {
    const fault = `line_clk must be high for one clock in every ${showNumber(tickClocks)}, and was not after tick ${showNumber(offBeat)}.`;
    return { faults: [fault, ...unknown], cycles: [] };
  }

  // A group goes on the glass a slot after its first line is read. No vector crosses the bus, so the rows that are due
  // come from the golden model.
  const starts = Uint32Array.from(upTo(slots + 1), (slot) => time((slot + 1) * ticksPerSlot) + 1);
  const { still } = script.stages;
  const due = goldenTrace(plan, new Uint8Array(still.levels.length), { firstSlot: 0, slots });
  const electrodes = readElectrodes(plan, switches, output.samples[1], { trace: due, starts });
  const period = judgePeriod(plan, electrodes, still.levels, still.firstCycle * plan.sequence.slotsPerCycle);
  const updates = followUpdates(plan, script, electrodes);
  const { activity, faults } = measureActivity(plan, script, ticks, stoppable);
  return {
    ...period,
    faults: [...period.faults, ...updates.faults, ...faults, ...unknown],
    cycles: updates.cycles,
    activity,
  };
}

/** Runs the low-power module under a modelled host, which ends by drawing the last picture in its video memory. */
export async function cosimulateLowPower(
  plan: Plan,
  module: Design,
  options: LowPowerOptions,
): Promise<LowPowerResult> {
  const { pictures, freeRunning = false } = options;
  const { fastHz } = lowPowerOf(plan);
  const levels = grayLevels(plan, inputValues(plan, pictures[pictures.length - 1]));
  const script = writeScript(plan, levels);
  const slots = script.cycles * plan.sequence.slotsPerCycle;
  const maxClocks = RESET_CLOCKS + (slots + 3) * plan.schedule.slotClocks;
  refuseLongRun(
    { clocks: maxClocks * Math.max(1, fastHz / plan.clockHz), codes: slots * plan.panel.columns },
    "Simulate with fewer drive.lines, or a lower clock.hz or lowPower.fastHz.",
  );

  const { bench } = buildBench(plan, module);
  const clocks = clockRuns(plan, script, freeRunning);
  const run = await runBench(bench, module, { clocks, maxClocks }, options, (output) =>
    judge(plan, script, bench.clocks[1], output, !freeRunning),
  );
  return { ...run, levels };
}
