import type { Config } from "../config/schema.js";
import type { Schedule } from "./schedule.js";

/** The power sequence waits in ticks of about 0.1 ms, and never for less than it is asked to. */
export interface PowerPlan {
  readonly tickClocks: number;
  /** Ticks with only the logic supply on, then with the signals running, then with the LCD supply on. */
  readonly logicTicks: number;
  readonly signalsTicks: number;
  readonly lcdTicks: number;
  readonly control: boolean;
}

const TICK_HZ = 10_000;
/** Leaves the sequencer's registers time to settle between ticks. */
const SHORTEST_TICK_CLOCKS = 4;
/** The signals follow the sequencer a clock later than the enables do. */
const SIGNAL_LAG_CLOCKS = 1;

export function planPower({ power, clock }: Config, { slotClocks, lineBuffer }: Schedule): PowerPlan | undefined {
  if (!power) return undefined;
  const tickClocks = Math.max(SHORTEST_TICK_CLOCKS, Math.ceil(clock.hz / TICK_HZ));
  const ticks = (ms: number, moreClocks: number = 0): number =>
    Math.max(1, Math.ceil(((ms * clock.hz) / 1000 + moreClocks) / tickClocks - 1e-9));
  return {
    tickClocks,
    logicTicks: ticks(power.logicMs, SIGNAL_LAG_CLOCKS),
    // The first and the last pulse may each be a slot away from the scan's start and end. A line buffer adds a slot.
    signalsTicks: ticks(power.signalsMs, SIGNAL_LAG_CLOCKS + (lineBuffer ? 2 : 1) * slotClocks),
    lcdTicks: ticks(power.lcdMs),
    control: power.control,
  };
}
