/**
 * A scan in step with its input (US 5,754,157 Example 3). There is one buffer, and every frame changes it, so each group
 * must get all its vectors after its rows were written and before the next frame writes them again. The scan is made a
 * little shorter than a frame. It ends in a blank slot, and waits there until the input has written one chosen row.
 */
import { InputError } from "../config/errors.js";
import type { Config } from "../config/schema.js";
import { runsInStep } from "./gray-methods.js";
import type { InputPlan } from "./input/kind.js";
import { type Layout, rowAddresses } from "./layout.js";
import type { MemoryTiming } from "./memory/kind.js";
import { showHz, showNumber, upTo, widthFor } from "./numbers.js";
import type { PanelPlan } from "./panel.js";
import { type RowPlan, rowsOfGroups } from "./rows.js";
import type { SequencePlan } from "./sequence.js";

export interface InStepPlan {
  /** The write that lets a cycle start: the last word of the chosen row. */
  readonly startAddress: number;
  readonly startHalf: number;
  /** The blank slot that is on the glass during the wait, counted from the start of its cycle. */
  readonly waitSlot: number;
  /** The most clocks that the memory can keep a write waiting. */
  readonly jitterClocks: number;
  /** What a cycle waits when the input has exactly its planned rate. */
  readonly waitClocks: number;
  /** The waits at one polarity never exceed those at the other by more than this. It is also the longest wait. */
  readonly mostWaitClocks: number;
  /** The most that it takes to fall into step. */
  readonly lockClocks: number;
  readonly facts: readonly (readonly [string, string])[];
}

/** The scan keeps up with an input that is this many times as fast as planned. */
export const IN_STEP_HEADROOM = 1.01;
/** A word's way through the queue from the input's clock. */
const CROSSING_CLOCKS = 8;
const MOST_BLANK_LINES = 1024;

/** Refuses the choices under which a group could be read while it is written, or the waits could leave DC. */
export function checkInStep(config: Config): void {
  if (!runsInStep(config)) return;
  const { drive, input } = config;
  const rules: [breaks: boolean, reason: string, cure: string][] = [
    [drive.groups !== "adjacent", "follows the input down the panel", "remove drive.groups"],
    [(drive.inversion ?? "cycle") !== "cycle", "must wait as long at each polarity", 'set drive.inversion to "cycle"'],
    [
      drive.refreshHz !== undefined && drive.refreshHz !== (input.frameHz ?? drive.refreshHz),
      "runs one cycle for each frame",
      "remove drive.refreshHz",
    ],
  ];
  const broken = rules.find(([breaks]) => breaks);
  if (broken) throw inStepError(broken[1], broken[2]);
}

function inStepError(reason: string, cure: string): InputError {
  return new InputError(
    `With one buffer the scan runs in step with the input, and ${reason}: ${cure}, or set memory.buffers to 3.`,
  );
}

export interface InStepDemand {
  readonly config: Config;
  readonly panel: PanelPlan;
  readonly rows: RowPlan;
  readonly sequence: SequencePlan;
  readonly grayPhases: number;
  readonly input: InputPlan;
  readonly layout: Layout;
  readonly memory: MemoryTiming;
  readonly slotClocks: number;
  /** The glass is then two slots behind the reader, and not one. */
  readonly lineBuffer: boolean;
}

/** All in clocks. */
interface Race {
  readonly frame: number;
  readonly sourceLine: number;
  readonly step: number;
  readonly jitter: number;
}

/** The row whose end should start the scan, to keep it furthest from the writes on both sides; none if all collide. */
function startRow(panel: PanelPlan, rows: RowPlan, { frame, sourceLine, step, jitter }: Race): number | undefined {
  const groups = rowsOfGroups(rows);
  const lowerHalf = panel.height - panel.rows;
  // Times count from the start of the frame's first row. Lines may differ in length, so later groups get one to spare.
  const written = (own: readonly number[], group: number): number => lowerHalf + own[0] + own.length + Math.sign(group);
  const earliest = Math.max(...groups.map((own, group) => written(own, group) * sourceLine - group * step));
  // The write may be late, the scan lets as long again pass, and a start may itself be that late.
  const latest = Math.min(...groups.map((own, group) => frame + own[0] * sourceLine - (group + 1) * step)) - 3 * jitter;
  const onPanel = (row: number): number => Math.min(panel.height - 1, row);
  const [first, last] = [Math.ceil(earliest / sourceLine - 1e-9) - 1, Math.floor(latest / sourceLine) - 1];
  return onPanel(first) <= last ? onPanel(Math.floor((first + last) / 2)) : undefined;
}

export function planInStep(demand: InStepDemand): InStepPlan | undefined {
  const { config, panel, rows, sequence, input, layout, memory, slotClocks } = demand;
  if (!runsInStep(config)) return undefined;
  if (!input.raster || input.pixelHz === 0)
    throw inStepError(`input.kind "${input.kind}" has no steady rate to follow`, "use parallel video");
  if (sequence.scansPerCycle > 1)
    throw inStepError("a second scan would meet a group half written", "remove drive.vectorsPerVisit");

  const { takenClocks, takenAtOnceClocks = 2 * takenClocks, writeClocks, rareClocks = 0 } = memory.port;
  const jitter = Math.ceil(takenAtOnceClocks + rareClocks + writeClocks + CROSSING_CLOCKS);
  const [frame, cycle] = [config.clock.hz / input.frameHz, sequence.slotsPerCycle * slotClocks];
  const race = { frame, jitter, sourceLine: frame / input.raster.totalHeight };
  const slotsBehind = demand.lineBuffer ? 2 : 1;
  const rowWith = (blankLines: number): number | undefined =>
    blankLines * sequence.vectorsPerVisit < slotsBehind
      ? undefined
      : startRow(panel, rows, { ...race, step: cycle / (rows.groups + blankLines) });
  const blankLines = rows.stepsPerScan - rows.groups;
  const row = rowWith(blankLines);
  if (row === undefined) {
    const enough = upTo(MOST_BLANK_LINES).find((count) => count > blankLines && rowWith(count) !== undefined);
    throw inStepError(
      "would still be reading or showing a group when it has to make way for the next frame",
      enough ? `raise panel.blankLines to ${enough}` : "raise clock.hz",
    );
  }

  const waitClocks = Math.ceil(frame - cycle);
  const mostWaitClocks = 2 ** widthFor(Math.max(cycle >> 3, 6 * waitClocks)) - 1;
  // With an even number of phases, two cycles in a row may have one polarity, and then only the first can wait.
  const cyclesPerWait = demand.grayPhases % 2 === 0 ? 2 : 1;
  const waitsToLock = Math.ceil(frame / (mostWaitClocks - cyclesPerWait * waitClocks)) + 4;
  const { start, stride } = rowAddresses(rows, layout)[row % panel.rows];
  const slowestHz = config.clock.hz / (cycle + mostWaitClocks / 2);
  const rates = `${showHz(slowestHz)} to ${showHz(config.clock.hz / cycle)}`;
  return {
    startAddress: start + (layout.blocks - 1) * stride,
    startHalf: Math.floor(row / panel.rows),
    waitSlot: sequence.slotsPerCycle - slotsBehind,
    jitterClocks: jitter,
    waitClocks,
    mostWaitClocks,
    lockClocks: waitsToLock * (cyclesPerWait * cycle + mostWaitClocks),
    facts: [
      ["In step", `a cycle starts after row ${row} of each frame, and follows frames at ${rates}`],
      ["Wait", `${showNumber(waitClocks)} clocks a cycle, in a blank slot`],
    ],
  };
}
