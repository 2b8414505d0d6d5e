import { lowPowerOf } from "../../plan/low-power.js";
import { showNumber, upTo } from "../../plan/numbers.js";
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

/**
 * What each update cost. `still` is one pass over an unchanged picture, and `everyLine` the same with the changed-line
 * flags overruled.
 */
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
export function measureActivity(plan: Plan, { stages, oddRow }: Script, ticks: Ticks, stoppable: boolean): Measured {
  const { rows, columns, busWords } = plan.panel;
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
  const lastPass = ({ firstCycle, cycles }: Stage): Omit<Stage, "levels"> => ({
    firstCycle: firstCycle + cycles - banks,
    cycles: banks,
  });
  // A line with a level between off and on is sent in every cycle, changed or not.
  const grayRows = upTo(rows).filter((row) =>
    stages.still.levels.subarray(row * columns, (row + 1) * columns).some((level) => level % plan.gray.topLevel !== 0),
  );
  const graySends = ({ cycles }: Stage): number => grayRows.length * cycles;
  const oddSends = Number(!grayRows.includes(oddRow));
  // A line that is found by watching the bus may be sent while it is half drawn, and then once more.
  const mostSends = watchesBus ? 2 : 1;
  const { still, oneLine, fullChange, everyLine } = stages;
  measure("A still picture", still, graySends(still));
  const activity = {
    still: measure("A still picture's last pass", lastPass(still), grayRows.length),
    oneLine: measure(
      "One changed line",
      oneLine,
      graySends(oneLine) + oddSends,
      graySends(oneLine) + oddSends * mostSends,
    ),
    fullChange: measure(
      "A full change",
      fullChange,
      rows,
      rows * (plan.gray.phases > 1 ? fullChange.cycles : mostSends),
    ),
    everyLine: measure("Sending every line", lastPass(everyLine), rows),
  };
  if (ticks.get("late_pulses", ticks.count - 1) > 0) faults.push("col_clk ran while line_clk was high.");
  if (ticks.get("speed", ticks.count - 1) !== SPEED) faults.push("fast_speed was not what the host wrote.");
  return { activity, faults };
}
