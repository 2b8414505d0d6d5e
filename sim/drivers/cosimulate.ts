import type { Design, Module } from "../../hdl/index.js";
import type { Picture } from "../../model/picture.js";
import type { Plan } from "../../plan/plan.js";
import { type CosimOptions, type CosimResult, cosimulate } from "../cosim/cosimulate.js";
import { latchSlots } from "../cosim/latch.js";
import { STIMULI } from "../stimulus/index.js";
import { type ControllerPorts, clockPeriodPs, type Playback, type Stimulus } from "../stimulus/stimulus.js";
import { readElectrodes } from "./electrodes.js";
import { judgePeriod } from "./period.js";
import { placeSwitchRecorder, switchClock } from "./switches.js";

/** Runs the controller with its drivers. Its pins go through the usual checks, and the glass hangs on the drivers. */
export async function cosimulateWithDrivers(plan: Plan, module: Design, options: CosimOptions): Promise<CosimResult> {
  const source = options.stimulus ?? STIMULI[plan.input.kind](plan);
  const clock = switchClock(plan, module);
  const stimulus: Stimulus = {
    ...source,
    clocks: [...source.clocks, clock],
    place(harness: Module, ports: ControllerPorts): void {
      source.place?.(harness, ports);
      placeSwitchRecorder(harness, plan, ports.watch);
    },
    play(pictures: readonly Picture[], rough?: boolean): Playback {
      const playback = source.play(pictures, rough);
      return { ...playback, runs: [...playback.runs, { periodPs: clockPeriodPs(plan), tape: new Uint32Array() }] };
    },
  };
  const run = await cosimulate(plan, module, { ...options, stimulus });
  if (!run.period) return run;

  const started = performance.now();
  const electrodes = readElectrodes(
    plan,
    clock,
    run.output.samples[stimulus.clocks.length],
    latchSlots(plan, run.events),
  );
  const { faults, mismatch, period } = judgePeriod(plan, electrodes, run.levels, run.period.firstSlot);
  return {
    ...run,
    // Sound drivers only repeat a mismatch of the controller's.
    faults: run.mismatch ? run.faults : [...new Set([...run.faults, ...faults])],
    mismatch: run.mismatch ?? mismatch,
    period,
    checkSeconds: run.checkSeconds + (performance.now() - started) / 1000,
  };
}
