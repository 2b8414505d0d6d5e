/** Finds a word width and a rate at which the design works. */

import { InputError } from "../config/errors.js";
import type { Config } from "../config/schema.js";
import { padsOfBoard } from "./board.js";
import { InputTooFast, TooSlow } from "./errors.js";
import type { GrayPlan } from "./gray.js";
import { grayNeeds, runsInStep, SIMPLEST_GRAY } from "./gray-methods.js";
import { IN_STEP_HEADROOM, type InStepPlan, planInStep } from "./in-step.js";
import { INPUT_KINDS } from "./input/index.js";
import type { InputPlan } from "./input/kind.js";
import { type Layout, planLayout } from "./layout.js";
import { MEMORY_KINDS, type MemoryPlan } from "./memory/index.js";
import { showHz, showNumber } from "./numbers.js";
import { type PanelPlan, planPanel } from "./panel.js";
import { askedRefreshHz } from "./refresh.js";
import type { RowPlan } from "./rows.js";
import { planSchedule, type Schedule } from "./schedule.js";
import type { SequencePlan } from "./sequence.js";

export interface Drive {
  readonly rows: RowPlan;
  readonly gray: GrayPlan;
  readonly sequence: SequencePlan;
}

export interface Datapath {
  readonly panel: PanelPlan;
  readonly input: InputPlan;
  readonly layout: Layout;
  readonly memory: MemoryPlan;
  readonly schedule: Schedule;
  /** Set if the scan waits for the input between cycles. */
  readonly inStep?: InStepPlan;
  /** Cycles a second, as reached. */
  readonly refreshHz: number;
  /** What the scan reads from the memory. */
  readonly readBitsPerSecond: number;
}

const DEFAULT_WORD_WIDTHS = [4, 8, 16, 32, 2, 1];
const LEAST_DEFAULT_REFRESH_HZ = 50;

function planBuffers({ memory, gray }: Config, input: InputPlan): number {
  const locked = grayNeeds({ gray }).framePerCycle;
  const buffers = memory.buffers ?? (locked ? 3 : 1);
  if (locked && !input.raster) {
    throw new InputError(
      `"${gray.method}" needs a new frame for every cycle, which input.kind "${input.kind}" does not send: use "${SIMPLEST_GRAY}".`,
    );
  }
  if (locked && buffers === 2) {
    throw new InputError(
      `"${gray.method}" queues a frame for every cycle, which takes 3 buffers of 1 bit: set memory.buffers to 3, or to 1 for a scan in step with the input, or use "${SIMPLEST_GRAY}".`,
    );
  }
  if (buffers > 1 && !input.raster) {
    throw new InputError(
      `input.kind "${input.kind}" sends no stream of whole frames, so there is nothing to swap: set memory.buffers to 1.`,
    );
  }
  return buffers;
}

function attempt(config: Config, { rows, gray, sequence }: Drive, pixelsPerWord: number, askedHz: number): Datapath {
  const panel = planPanel(config);
  // A scan that is locked to its input must not outrun it.
  const locked = gray.needs.framePerCycle;
  const grain = gray.pulseSteps || 1;
  const exact = config.clock.hz / (askedHz * sequence.slotsPerCycle * grain);
  const frameHz = config.input.frameHz ?? (locked ? askedHz : 60);
  const slotClocks = runsInStep(config)
    ? Math.floor(config.clock.hz / (frameHz * IN_STEP_HEADROOM * sequence.slotsPerCycle))
    : grain * (locked ? Math.ceil(exact - 1e-9) : Math.floor(exact + 1e-9));
  if (locked && frameHz < askedHz) {
    throw new InputError(
      `"${gray.method}" shows each input frame for one cycle, so input.frameHz (${frameHz}) must reach drive.refreshHz (${askedHz}): change one, or use "${SIMPLEST_GRAY}".`,
    );
  }
  const input = INPUT_KINDS[config.input.kind].plan({ config, panel, gray, frameHz });
  const layout = planLayout(panel, gray, pixelsPerWord, planBuffers(config, input));
  const memory = MEMORY_KINDS[config.memory.kind].plan({
    config,
    panel,
    rows,
    gray,
    sequence,
    input,
    layout,
    slotClocks,
    pads: padsOfBoard(config),
  });
  const schedule = planSchedule({ config, panel, lines: rows.lines, gray, layout, memory, slotClocks });
  if (schedule.neededClocks > slotClocks) {
    throw new TooSlow(
      `At ${showHz(askedHz)} the design needs ${showNumber(schedule.neededClocks)} clocks a slot, has ${showNumber(slotClocks)}`,
    );
  }
  if (memory.maxPixelHz !== undefined && input.pixelHz > memory.maxPixelHz) {
    throw new TooSlow(
      `The input brings pixels at ${showHz(input.pixelHz)}, and the memory takes ${showHz(memory.maxPixelHz)}`,
    );
  }
  const inStep = planInStep({
    config,
    panel,
    rows,
    sequence,
    grayPhases: gray.phases,
    input,
    layout,
    memory,
    slotClocks,
  });
  const refreshHz = inStep ? frameHz : config.clock.hz / (slotClocks * sequence.slotsPerCycle);
  const readBitsPerSecond =
    (layout.totalBits / layout.buffers) * (sequence.slotsPerCycle / rows.stepsPerScan) * refreshHz;
  const datapath = { panel, input, layout, memory, schedule, inStep, refreshHz, readBitsPerSecond };
  return { ...datapath, ...INPUT_KINDS[input.kind].fit?.(config, datapath) };
}

function orError(run: () => Datapath): Datapath | InputError {
  try {
    return run();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** The first of the word widths on offer that works, or the reason of the first that came nearest. */
function atRate(config: Config, drive: Drive, askedHz: number): Datapath | InputError {
  const widths = config.memory.pixelsPerWord ? [config.memory.pixelsPerWord] : DEFAULT_WORD_WIDTHS;
  const errors: InputError[] = [];
  for (const width of widths) {
    const result = orError(() => attempt(config, drive, width, askedHz));
    if (!(result instanceof InputError)) return result;
    errors.push(result);
  }
  const first = (kind: typeof InputError): InputError | undefined => errors.find((error) => error instanceof kind);
  return first(InputTooFast) ?? first(TooSlow) ?? errors[0];
}

/** The whole number nearest to `bad` for which `works` holds, searching by halves from `good`. */
function boundary(good: number, bad: number, works: (value: number) => boolean): number | undefined {
  if (!works(good)) return undefined;
  if (Math.abs(good - bad) <= 1) return good;
  const middle = Math.round((good + bad) / 2);
  return works(middle) ? boundary(middle, bad, works) : boundary(good, middle, works);
}

export function planDatapath(config: Config, drive: Drive): Datapath {
  const askedHz = askedRefreshHz(config);
  const result = atRate(config, drive, askedHz);
  if (!(result instanceof InputError)) return result;
  if (!(result instanceof TooSlow)) throw result;
  const mayFall = config.drive.refreshHz === undefined && askedHz > LEAST_DEFAULT_REFRESH_HZ;
  const reached =
    mayFall &&
    boundary(LEAST_DEFAULT_REFRESH_HZ, Math.ceil(askedHz), (hz) => !(atRate(config, drive, hz) instanceof InputError));
  if (reached) return atRate(config, drive, reached) as Datapath;
  throw result;
}
