import { createTrace, type Trace } from "../../model/trace.js";
import { upTo } from "../../plan/numbers.js";
import { ROW_PINS } from "../../plan/pins.js";
import type { Plan } from "../../plan/plan.js";
import type { PinEvents } from "./events.js";

export interface Latched {
  readonly trace: Trace;
  /** The clock on which each slot began. */
  readonly starts: Uint32Array;
}

/** The events on which the line clock fell, since the last reset or power-up. */
function lineFalls(events: PinEvents): number[] {
  const [line, reset] = [events.field("line"), events.field("reset")];
  const logicOn = events.field("logicOn");
  let falls: number[] = [];
  for (let event = 1; event < events.count; event++) {
    if (reset(event) || reset(event - 1) || logicOn(event) > logicOn(event - 1)) falls = [];
    else if (line(event - 1) && !line(event)) falls.push(event);
  }
  return falls;
}

/** Does what the drivers do: shifts words in, and latches them and the row pins as the line clock falls. */
export function latchSlots({ panel, gray: { codeBits } }: Plan, events: PinEvents): Latched {
  const { lanes, columns, halves, busWords } = panel;
  const falls = lineFalls(events);
  const trace = createTrace(Math.max(0, falls.length - 1), halves * columns, codeBits);
  const [time, shift] = [events.field("time"), events.field("shift")];
  const laneFields = (["data", "lowerData"] as const)
    .slice(0, halves)
    .map((bus) =>
      upTo(lanes).map((lane) => events.field(bus, { offset: (lanes - 1 - lane) * codeBits, width: codeBits })),
    );
  const rowFields = ([...ROW_PINS, "displayOn"] as const).map(
    (name) => [trace[name], events.field(name, { absent: Number(name === "rowStep") })] as const,
  );

  for (let slot = 0; slot < trace.slots; slot++) {
    const fall = falls[slot];
    for (const [values, field] of rowFields) values[slot] = field(fall - 1);
    trace.clocks[slot] = time(falls[slot + 1]) - time(fall);
    // A shift register holds the last words sent, so they are gathered backwards.
    let word = busWords;
    for (let event = fall; event > (falls[slot - 1] ?? 0) && word > 0; event--) {
      if (!shift(event - 1) || shift(event)) continue;
      word--;
      const filled = Math.min(lanes, columns - word * lanes);
      for (let half = 0; half < halves; half++) {
        const first = (slot * halves + half) * columns + word * lanes;
        for (let lane = 0; lane < filled; lane++) trace.codes[first + lane] = laneFields[half][lane](event - 1);
      }
    }
  }
  return { trace, starts: Uint32Array.from(falls, time) };
}

/** `slots` slots of a trace, sharing its memory. */
export function sliceTrace(trace: Trace, firstSlot: number, slots: number): Trace {
  const parts = Object.entries(trace).map(([name, values]) => {
    if (name === "slots") return [name, slots];
    const each = values.length / trace.slots;
    return [name, values.subarray(firstSlot * each, (firstSlot + slots) * each)];
  });
  return Object.fromEntries(parts);
}
