import { InputError } from "../config/errors.js";
import { MOST_LINES } from "../config/schema/drive.js";
import type { Config } from "../config/schema.js";
import { grayNeeds, runsInStep } from "./gray-methods.js";
import { total } from "./numbers.js";
import type { PanelPlan } from "./panel.js";

/** A run of like steps in a scan. Of a step's L lines, the first `rows` are on the glass and the rest are off pixels. */
export interface Segment {
  readonly steps: number;
  readonly rows: number;
  /** The last this many lines, an even number, count as half mismatched, and so put nothing on the column. */
  readonly cancelled: number;
  /** The steps come before the first group, and fill a sliding window with copies of it. They take no room in the memory. */
  readonly leadIn?: boolean;
}

export interface RowPlan {
  /** L. */
  readonly lines: number;
  /** Groups in one half. */
  readonly groups: number;
  readonly interleaved: boolean;
  /** Under overlapping scan, the groups selected together: the newest and those before it. Otherwise 1. */
  readonly window: number;
  /** A scan in order: `window` − 1 lead-in steps, the long groups, the short groups, the blank lines. None is empty. */
  readonly segments: readonly Segment[];
  readonly stepsPerScan: number;
  /** N: the rows that set the selection ratio, dummy and virtual ones included. */
  readonly drivenRows: number;
}

export function planLines({ panel, drive, gray }: Config): number {
  const ofMatrix = Array.isArray(drive.code)
    ? Math.max(1, drive.code.length - Number(grayNeeds({ gray }).spareRow))
    : undefined;
  const demands: [applies: boolean, lines: number, reason: string][] = [
    [panel.interface === "stn", 1, 'An "stn" module selects one row at a time'],
    [grayNeeds({ gray }).slidingWindow, 1, "Overlapping scan moves one row a slot (gray.window sets its height)"],
    [drive.virtualRow, 3, "drive.virtualRow works on groups of 3"],
  ];
  const lines = drive.lines ?? ofMatrix ?? demands.find(([applies]) => applies)?.[1] ?? 7;
  for (const [applies, needed, reason] of demands) {
    if (applies && lines !== needed)
      throw new InputError(`${reason}, and drive.lines is ${lines}: set it to ${needed}, or drop that choice.`);
  }
  if (lines > MOST_LINES)
    throw new InputError(`drive.code has ${lines} lines, and the limit is ${MOST_LINES}: remove rows.`);
  return lines;
}

export function planRows(config: Config, panel: PanelPlan, lines: number): RowPlan {
  const { drive, gray } = config;
  const room = lines - drive.dummyRows;
  if (room < 1)
    throw new InputError(
      `drive.dummyRows is ${drive.dummyRows}, which leaves none of the ${lines} lines for the glass: lower it.`,
    );
  const groups = Math.ceil(panel.rows / room);
  const interleaved = drive.groups === "interleaved" && groups > 1 && room > 1;
  const window = grayNeeds({ gray }).slidingWindow ? gray.window : 1;
  const longRows = interleaved ? Math.ceil(panel.rows / groups) : room;
  const shortRows = interleaved ? longRows - 1 : panel.rows % room;
  const shortGroups = (groups * longRows - panel.rows) / (longRows - shortRows);
  const shown = (steps: number, rows: number): Segment => {
    return { steps, rows, cancelled: drive.lastGroup === "parity" ? 2 * Math.floor((room - rows) / 2) : 0 };
  };
  const blank = (steps: number): Segment => ({ steps, rows: 0, cancelled: 0 });
  const segments = [
    { steps: window - 1, rows: 1, cancelled: 0, leadIn: true },
    shown(groups - shortGroups, longRows),
    shown(shortGroups, shortRows),
    // A scan in step with its input needs a blank step to wait in.
    blank(Math.max(config.panel.blankLines, Number(runsInStep(config)))),
  ].filter(({ steps }) => steps > 0);
  const driven = total(segments.map(({ steps, cancelled }) => steps * (lines + Number(drive.virtualRow) - cancelled)));
  return {
    lines,
    groups,
    interleaved,
    window,
    segments,
    stepsPerScan: total(segments.map(({ steps }) => steps)),
    drivenRows: driven / window,
  };
}

/** The segments that hold pixels: the long groups and, if there are any, the short ones. */
export function storedSegments({ segments }: RowPlan): Segment[] {
  return segments.filter(({ rows, leadIn }) => rows > 0 && !leadIn);
}

/** How far apart, in panel rows, neighbouring groups start, and a group's own rows lie. */
export function rowStrides(rows: RowPlan): { readonly group: number; readonly line: number } {
  return rows.interleaved ? { group: 1, line: rows.groups } : { group: storedSegments(rows)[0].rows, line: 1 };
}

/** For each group, the rows of its half that it selects, in the order of the pattern's bits. */
export function rowsOfGroups(rows: RowPlan): number[][] {
  const strides = rowStrides(rows);
  return storedSegments(rows)
    .flatMap((segment) => Array<number>(segment.steps).fill(segment.rows))
    .map((count, group) => Array.from({ length: count }, (_, line) => group * strides.group + line * strides.line));
}
