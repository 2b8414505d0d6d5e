/** Finds a word width and a rate at which the design works. */

import { InputError } from "../config/errors.js";
import type { Config } from "../config/schema.js";
import { padsOfBoard } from "./board.js";
import type { GrayPlan } from "./gray.js";
import { grayNeeds, runsInStep, SIMPLEST_GRAY } from "./gray-methods.js";
import { IN_STEP_HEADROOM, type InStepPlan, planInStep } from "./in-step.js";
import { INPUT_KINDS } from "./input/index.js";
import type { InputPlan } from "./input/kind.js";
import { type Layout, planLayout } from "./layout.js";
import type { MemoryPlan } from "./memory/index.js";
import { Overrun } from "./memory/overrun.js";
import { type Route, searchRoutes } from "./memory/search.js";
import { showHz, showNumber } from "./numbers.js";
import { type PanelPlan, planPanel } from "./panel.js";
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

function attempt(config: Config, { rows, gray, sequence }: Drive, route: Route, askedHz: number): Datapath {
  const { pixelsPerWord, lineBuffer, planMemory } = route;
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
  const input = INPUT_KINDS[config.input.kind].plan({ config, panel, gray, frameHz, pixelsPerWord });
  const layout = planLayout(panel, gray, pixelsPerWord, planBuffers(config, input));
  const memory = planMemory({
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
  const schedule = planSchedule({ config, panel, lines: rows.lines, gray, layout, memory, slotClocks, lineBuffer });
  if (schedule.neededClocks > slotClocks) {
    throw new Overrun(
      `At ${showHz(askedHz)} the design needs ${showNumber(schedule.neededClocks)} clocks a slot, has ${showNumber(slotClocks)}`,
      schedule.limit ?? "the scan",
      schedule.neededClocks / slotClocks,
    );
  }
  if (memory.maxPixelHz !== undefined && input.pixelHz > memory.maxPixelHz) {
    throw new Overrun(
      `The input brings pixels at ${showHz(input.pixelHz)}, and the memory takes ${showHz(memory.maxPixelHz)}`,
      "the time that the input's writes need",
      input.pixelHz / memory.maxPixelHz,
    );
  }
  const inStep = planInStep({
    config,
    panel,
    rows,
    sequence,
    grayPhases: gray.phases,
    lineBuffer,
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

export function planDatapath(config: Config, drive: Drive): Datapath {
  const pixelBits = planPanel(config).channels * drive.gray.storedBits;
  return searchRoutes({ config, pixelBits, attempt: (route, hz) => attempt(config, drive, route, hz) });
}
