import { lowPowerOf } from "../../plan/low-power.js";
import { showNumber } from "../../plan/numbers.js";
import type { Plan } from "../../plan/plan.js";
import { TICK_FIELDS, type TickField } from "./harness.js";
import { type Script, SPEED, type Stage } from "./script.js";

/** Counts of events, not of energy. */
export interface ActivityCount {
  readonly linesSent: number;
  /** Rising edges of `fast_clk`. */
  readonly fastClockEdges: number;
  /** Changes of level on `col_clk`, `col_data` and `write_line`. */
  readonly busToggles: number;
}

/** What each update cost. `everyLine` is one pass over an unchanged picture, with the changed-line flags overruled. */
export type Activity = Readonly<Record<"still" | "oneLine" | "fullChange" | "everyLine", ActivityCount>>;

/** The harness's samples: one for each tick of the line clock. */
export class Ticks {
  readonly count: number;

  constructor(private readonly samples: Uint32Array) {
    this.count = samples.length / TICK_FIELDS.length;
  }

  get(field: TickField, tick: number): number {
    return this.samples[tick * TICK_FIELDS.length + TICK_FIELDS.indexOf(field)];
  }
}

export interface Measured {
  readonly activity: Activity;
  readonly faults: readonly string[];
}

/** Counts each stage's activity, and checks that it sent the lines that changed and no others. */
export function measureActivity(plan: Plan, { stages }: Script, ticks: Ticks, stoppable: boolean): Measured {
  const { rows, busWords } = plan.panel;
  const { ticksPerSlot, banks, wordsPerLine, watchesBus } = lowPowerOf(plan);
  const ticksPerCycle = ticksPerSlot * plan.sequence.slotsPerCycle;
  const faults: string[] = [];
  const measure = (
    what: string,
    { firstCycle, cycles }: Omit<Stage, "levels">,
    lines: number,
    mostLines: number = lines,
  ): ActivityCount => {
    const during = (field: TickField): number =>
      ticks.get(field, (firstCycle + cycles) * ticksPerCycle) - ticks.get(field, firstCycle * ticksPerCycle);
    const expect = (field: TickField, pin: string, pulses: number): void => {
      if (during(field) !== pulses)
        faults.push(
          `${what} caused ${showNumber(during(field))} pulses of ${pin}, where it needs ${showNumber(pulses)}.`,
        );
    };
    const linesAllowed = Math.min(mostLines, Math.max(lines, Math.floor(during("shift_pulses") / busWords)));
    expect("shift_pulses", "col_clk", linesAllowed * busWords);
    expect("read_pulses", "vram_clk", linesAllowed * wordsPerLine);
    if (lines === 0 && stoppable) expect("fast_edges", "fast_clk", 0);
    if (lines === 0 && during("data_toggles") > 0) faults.push(`${what} moved the data bus.`);
    return {
      linesSent: during("shift_pulses") / busWords,
      fastClockEdges: during("fast_edges"),
      busToggles: 2 * during("shift_pulses") + during("data_toggles"),
    };
  };
  const lastPass = { firstCycle: stages.everyLine.firstCycle + stages.everyLine.cycles - banks, cycles: banks };
  // A line that is found by watching the bus may be sent while it is half drawn, and then once more.
  const mostSends = watchesBus ? 2 : 1;
  const activity = {
    still: measure("A still picture", stages.still, 0),
    oneLine: measure("One changed line", stages.oneLine, 1, mostSends),
    fullChange: measure("A full change", stages.fullChange, rows, rows * mostSends),
    everyLine: measure("Sending every line", lastPass, rows),
  };
  if (ticks.get("late_pulses", ticks.count - 1) > 0) faults.push("col_clk ran while line_clk was high.");
  if (ticks.get("speed", ticks.count - 1) !== SPEED) faults.push("fast_speed was not what the host wrote.");
  return { activity, faults };
}
