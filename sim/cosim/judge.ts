import { grayLevels } from "../../model/levels.js";
import type { Trace } from "../../model/trace.js";
import { showNumber } from "../../plan/numbers.js";
import type { Plan } from "../../plan/plan.js";
import type { SimOutput } from "../simulator.js";
import type { Playback } from "../stimulus/stimulus.js";
import { checkBusTiming } from "./bus-timing.js";
import { compareCodes, compareRowPins, describeMismatch, type Mismatch } from "./compare.js";
import { PinEvents } from "./events.js";
import { Faults } from "./faults.js";
import { checkGlass, type GlassCheck } from "./glass-check.js";
import type { Rig } from "./harness.js";
import { latchSlots, sliceTrace } from "./latch.js";
import { followMotion, type Shown } from "./motion.js";
import { checkPoweredDown, checkPowerSequence } from "./power.js";
import { checkSafety } from "./safety.js";
import type { Timeline } from "./timeline.js";
import { checkWaits } from "./waits.js";

export interface Verdict {
  /** Empty if the design is right. */
  readonly faults: readonly string[];
  readonly mismatch?: Mismatch;
  readonly events: PinEvents;
  /** Every slot since reset. */
  readonly trace: Trace;
  /** The gray levels of the last picture. */
  readonly levels: Uint8Array;
  /** What the cycles before the period showed. */
  readonly cycles: readonly Shown[];
  /** One period of the last picture. Absent if the scan did not last that long. */
  readonly period?: GlassCheck & { readonly firstSlot: number; readonly trace: Trace };
}

export interface Evidence {
  readonly rig: Rig;
  readonly playback: Playback;
  readonly timeline: Timeline;
  readonly output: SimOutput;
}

/** Puts a run's pins through every check. */
export function judge(plan: Plan, { rig, playback, timeline, output }: Evidence): Verdict {
  const { slotsPerCycle, slotsPerPeriod: slots } = plan.sequence;
  const events = new PinEvents(output.samples[0], rig);
  const pinFaults = new Faults();
  if (output.unknown) {
    const clock = output.unknown.clock === "clk" ? events.field("time")(output.unknown.row) : 0;
    pinFaults.add(
      "an output was unknown (X)",
      clock,
      "a register lacks a reset, or a word was read before it was written",
    );
  }
  checkSafety(plan, events, rig.rules, pinFaults);
  checkBusTiming(plan, events, pinFaults);
  checkPowerSequence(plan, events, pinFaults);
  if (timeline.powerDown) checkPoweredDown(events, pinFaults);
  const faults = [...pinFaults.messages, ...(playback.check?.(output.samples.slice(1)) ?? [])];

  const latched = latchSlots(plan, events);
  const { trace, starts } = latched;
  faults.push(...checkWaits(plan, trace));
  const frames = playback.frames.map((values) => grayLevels(plan, values));
  const levels = frames[frames.length - 1];
  // A slot's words are read during the slot before it.
  const settledSlot = starts.findIndex((start) => start >= timeline.settledClock) + 1;
  const firstCycle = Math.ceil(settledSlot / slotsPerCycle);
  const firstSlot = firstCycle * slotsPerCycle;
  const known = { events, trace, levels };
  if (settledSlot === 0 || firstSlot + slots > trace.slots) {
    const hung = `The scan hung or ran slow: ${showNumber(trace.slots)} slots of ${showNumber(plan.schedule.slotClocks)} clocks came in a run of ${showNumber(output.clocks)}.`;
    return { ...known, faults: [hung, ...faults], cycles: [] };
  }

  const mismatch = compareRowPins(plan, trace) ?? compareCodes(plan, levels, trace, { firstSlot, slots });
  const motion = followMotion(plan, latched, frames, firstCycle, { ...playback, ...timeline });
  const periodTrace = sliceTrace(trace, firstSlot, slots);
  const glass = checkGlass(plan, periodTrace, levels);
  const dark = periodTrace.displayOn.includes(0) ? ["disp_on was low when the picture should have shown."] : [];
  return {
    ...known,
    faults: [...(mismatch ? [describeMismatch(mismatch)] : motion.faults), ...faults, ...dark, ...glass.faults],
    mismatch,
    cycles: motion.cycles,
    period: { ...glass, firstSlot, trace: periodTrace },
  };
}
