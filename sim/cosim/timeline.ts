import { showNumber } from "../../plan/numbers.js";
import type { Plan } from "../../plan/plan.js";
import { refuseLongRun } from "../run-length.js";
import type { ClockRun } from "../simulator.js";
import { type Playback, RESET_CLOCKS } from "../stimulus/stimulus.js";
import { type ClockSpan, controlRun } from "./control.js";
import { clocksOfSlots } from "./waits.js";

/** Things that happen to a running controller. Clocks count from the start of the run. */
export interface Upsets {
  /** A second reset, of one clock. The source must go on sending. */
  readonly resetAtClock?: number;
  /** `power_on` is low between these two clocks. */
  readonly powerOffClocks?: ClockSpan;
  /** `power_on` falls after the slots that are compared, and the run goes on until the panel is off. Default: if it can. */
  readonly powerDown?: boolean;
}

export interface Timeline {
  readonly control: ClockRun;
  /** From here on, every cycle that starts shows the last picture, with the display on. */
  readonly settledClock: number;
  readonly maxClocks: number;
  /** A reset comes while a picture is being sent. */
  readonly resetInFrame: boolean;
  readonly powerDown: boolean;
}

/** The clocks that the last picture may need to reach the buffer that is shown. */
function pictureSettledClock(
  { layout: { buffers }, memory, sequence, schedule, inStep }: Plan,
  playback: Playback,
  resetAtClock: number = 0,
  scanningClock: number = 0,
): number {
  const frameClocks = playback.repeatClocks ?? 0;
  const restarted = resetAtClock + (memory.port.startUpClocks ?? 0);
  const sent = Math.max(playback.lastSentClock, restarted && restarted + 2 * frameClocks + RESET_CLOCKS, scanningClock);
  const queued = ((memory.queueWords > 0 ? 2 : 0) + (schedule.lineBuffer ? 1 : 0)) * schedule.slotClocks;
  // A frame is dropped while no buffer is free, and one that is kept waits for those ahead of it.
  const swapped = buffers > 1 ? 2 * frameClocks + (buffers - 1) * 2 * sequence.slotsPerCycle * schedule.slotClocks : 0;
  return Math.ceil(sent + queued + swapped + (inStep?.lockClocks ?? 0) + 32);
}

export function planTimeline(
  plan: Plan,
  playback: Playback,
  { resetAtClock = 0, powerOffClocks: [offClock, onClock] = [0, 0], powerDown = false }: Upsets,
): Timeline {
  const { sequence, schedule, power } = plan;
  const powerClocks = power ? (power.logicTicks + power.signalsTicks + power.lcdTicks + 2) * power.tickClocks : 0;
  const resets = [resetAtClock, playback.resetClock ?? 0].filter((clock) => clock > 0);
  // On the way down, a step's wait is seen out before the way up begins.
  const wanted = onClock && onClock + powerClocks;
  const awake = Math.max(...resets, wanted, playback.repeatClocks ? RESET_CLOCKS : playback.firstShownClock);
  const scanning = awake + powerClocks;
  const displayOn = scanning + (sequence.slotsPerScan + (schedule.lineBuffer ? 3 : 2)) * schedule.slotClocks;
  const settledClock = Math.max(pictureSettledClock(plan, playback, resetAtClock, scanning), Math.ceil(displayOn));
  const compared = settledClock + clocksOfSlots(plan, sequence.slotsPerCycle + sequence.slotsPerPeriod + 3);
  const maxClocks = compared + (powerDown ? powerClocks + 16 : 0);
  const control = controlRun(plan, resets, [
    [offClock, onClock],
    [powerDown ? compared : maxClocks, maxClocks],
  ]);
  return { control, settledClock, maxClocks, resetInFrame: resetAtClock > 0, powerDown };
}

export function checkRunLength({ sequence, schedule, panel }: Plan, { maxClocks }: Timeline): void {
  const codes = (maxClocks / schedule.slotClocks) * panel.columns * panel.halves;
  refuseLongRun(
    { clocks: maxClocks, codes },
    `The waveform repeats after ${showNumber(sequence.slotsPerPeriod)} slots. ` +
      "Simulate with fewer gray.bits, a lower clock.hz, or no drive.rotateRows.",
  );
}
