import { showNumber } from "../../plan/numbers.js";
import type { Plan } from "../../plan/plan.js";
import type { PinEvents } from "./events.js";
import type { Faults } from "./faults.js";

const LONG_AGO = Number.NEGATIVE_INFINITY;

/** Holds the panel bus to the drivers' limits, and to the rules that no driver can do without. */
export function checkBusTiming(plan: Plan, events: PinEvents, faults: Faults): void {
  const { timing } = plan.config.panel;
  const { slotClocks } = plan.schedule;
  const nsPerClock = 1e9 / plan.clockHz;
  const [time, reset, shift, line, grayClock, dataChanged, rowsChanged] = (
    ["time", "reset", "shift", "line", "grayClock", "dataChanged", "rowsChanged"] as const
  ).map((name) => events.field(name));
  const [logicOn, lcdOn] = [events.field("logicOn", { absent: 1 }), events.field("lcdOn", { absent: 1 })];
  const { pulseSteps } = plan.gray;
  const shortestPeriodNs = 1e9 / (timing.maxShiftHz ?? Number.POSITIVE_INFINITY);

  const never = {
    shiftRise: LONG_AGO,
    shiftFall: LONG_AGO,
    lineRise: LONG_AGO,
    lineFall: LONG_AGO,
    data: LONG_AGO,
    rows: LONG_AGO,
  };
  let last = { ...never };
  let [now, words, steps] = [0, 0, 0];
  let stopping = false;
  const atLeast = (since: number, limitNs: number, rule: string): void => {
    const ns = (now - since) * nsPerClock;
    if (ns === 0 || ns < limitNs - 1e-6)
      faults.add(
        rule,
        now,
        `${showNumber(ns)} ns, and the limit is ${limitNs > 0 ? `${showNumber(limitNs)} ns` : "one clock"}`,
      );
  };

  for (let event = 1; event < events.count; event++) {
    now = time(event);
    if (reset(event) || reset(event - 1) || !logicOn(event)) {
      [last, words, steps, stopping] = [{ ...never }, 0, 0, false];
      continue;
    }
    // On the way down the signals stop at any point, once the LCD supply is off.
    stopping = !lcdOn(event) && (stopping || lcdOn(event - 1) === 1);
    if (stopping) {
      [last, words, steps] = [{ ...never }, Number.NaN, 0];
      continue;
    }
    const [shiftEdge, lineEdge] = [shift(event) - shift(event - 1), line(event) - line(event - 1)];
    if (dataChanged(event)) last.data = now;
    if (rowsChanged(event)) last.rows = now;
    if (shift(event) && line(event)) faults.add("the shift clock ran while the line clock was high", now);
    if (shiftEdge > 0) {
      atLeast(last.shiftRise, shortestPeriodNs, "the shift clock was too fast");
      atLeast(last.shiftFall, timing.shiftPulseNs, "the shift clock was low too briefly");
      atLeast(last.lineFall, timing.lineToShiftNs, "the shift clock came too soon after the line clock");
      last.shiftRise = now;
    } else if (shiftEdge < 0) {
      atLeast(last.shiftRise, timing.shiftPulseNs, "the shift clock was high too briefly");
      atLeast(last.data, timing.setupNs, "the data had too little setup time");
      last.shiftFall = now;
      words++;
    }
    if (pulseSteps && grayClock(event - 1) && !grayClock(event) && last.lineFall > LONG_AGO) {
      steps++;
      if ((now - last.lineFall) * pulseSteps !== steps * slotClocks)
        faults.add("gray_clk did not cut the slot evenly", now);
    }
    if (lineEdge > 0) {
      atLeast(last.shiftFall, timing.shiftToLineNs, "the line clock came too soon after the shift clock");
      last.lineRise = now;
    } else if (lineEdge < 0) {
      atLeast(last.lineRise, timing.linePulseNs, "the line clock was high too briefly");
      atLeast(last.rows, timing.setupNs, "the row pins had too little setup time");
      if (words !== plan.panel.busWords && !Number.isNaN(words))
        faults.add("a slot had the wrong number of words", now, `${words}, not ${plan.panel.busWords}`);
      if (last.lineFall > LONG_AGO) {
        const extra = now - last.lineFall - slotClocks;
        if (extra < 0 || extra > (plan.inStep?.mostWaitClocks ?? 0))
          faults.add("a slot had the wrong length", now, `${now - last.lineFall} clocks, not ${slotClocks}`);
        if (steps !== pulseSteps)
          faults.add("gray_clk had the wrong number of pulses", now, `${steps}, not ${pulseSteps}`);
      }
      [last.lineFall, words, steps] = [now, 0, 0];
    }
    if (last.data === now) atLeast(last.shiftFall, timing.holdNs, "the data had too little hold time");
    if (last.rows === now) atLeast(last.lineFall, timing.holdNs, "the row pins had too little hold time");
  }
}
