import type { Config } from "../config/schema.js";
import type { GrayPlan } from "./gray.js";
import type { Layout } from "./layout.js";
import type { MemoryTiming } from "./memory/kind.js";
import { clocksFor, divisors, gcd } from "./numbers.js";
import type { PanelPlan } from "./panel.js";

/**
 * What happens when, within a slot. Nothing downstream can hold the reader up: it leaves room for all that follows.
 * It reads a block in `stepsPerBlock` steps, of which the first L are rows. The block's codes then leave the column
 * path in beats, and beats are packed into bus words. A slot of three blocks:
 *
 *                  |<------------------------- slotClocks ------------------------->|
 *     line clock   ####_____________________________________________________________####
 *     reader       <- startClocks ->[ block 0 ][ block 1 ][ block 2 ]
 *     beats                                      -> | | | |    | | | |    | | | |
 *     shift clock  _________________________________________#__________#__________#______
 */
export interface Schedule {
  readonly slotClocks: number;
  /** The least that a slot could last. */
  readonly neededClocks: number;
  /** From the line clock's rise to the reader's start. */
  readonly startClocks: number;
  readonly lineHighClocks: number;
  readonly shiftHighClocks: number;
  /** The shift clock's shortest period. */
  readonly shiftClocks: number;
  /** Blocks read in a slot, with blank ones that fill the last bus word. */
  readonly blocksPerSlot: number;
  readonly stepsPerBlock: number;
  readonly columnsPerBeat: number;
  readonly beatClocks: number;
  /** Allowed from a word's arrival from memory to the pins. The generators check that they keep within it. */
  readonly pipelineClocks: number;
}

export interface ScheduleDemand {
  readonly config: Config;
  readonly panel: PanelPlan;
  readonly lines: number;
  readonly gray: GrayPlan;
  readonly layout: Layout;
  readonly memory: MemoryTiming;
  readonly slotClocks: number;
}

/** The time that the sequencer has to reach the next slot's state. */
const SEQUENCER_CLOCKS = 8;
const PIPELINE_CLOCKS = 14;
/** Slower would gain nothing, and cost wider timers. */
const SLOWEST_SPREAD_NS = 1000;

function scheduleWith(demand: ScheduleDemand, columnsPerBeat: number, spreadClocks: number): Schedule {
  const { config, panel, lines, gray, layout, memory, slotClocks } = demand;
  const { timing } = config.panel;
  const clocks = (...limits: number[]): number =>
    Math.max(1, ...limits.map((limit) => clocksFor(limit, config.clock.hz)));
  const [leastHigh, leastLow] = [
    clocks(timing.shiftPulseNs, timing.setupNs),
    clocks(timing.shiftPulseNs, timing.holdNs),
  ];
  const shiftClocks = Math.max(
    leastHigh + leastLow,
    clocks(1e9 / (timing.maxShiftHz ?? Number.POSITIVE_INFINITY)),
    spreadClocks,
  );
  const shiftHighClocks = Math.max(leastHigh, Math.min(shiftClocks >> 1, shiftClocks - leastLow));
  const lineHighClocks = Math.max(clocks(timing.linePulseNs, timing.setupNs), spreadClocks >> 1);
  const startClocks = Math.max(SEQUENCER_CLOCKS, lineHighClocks + clocks(timing.lineToShiftNs, timing.holdNs));

  const beats = layout.columnsPerWord / columnsPerBeat;
  const beatClocks = Math.ceil(shiftClocks / (panel.lanes / columnsPerBeat));
  const stepsPerBlock = Math.max(lines, Math.ceil((beats * beatClocks) / memory.readClocks));
  const blocksPerSlot = Math.ceil((panel.busWords * panel.lanes) / layout.columnsPerWord);
  const pipelineClocks = PIPELINE_CLOCKS + gray.coderClocks;

  const lastRead = memory.stallClocks + ((blocksPerSlot - 1) * stepsPerBlock + lines) * memory.readClocks;
  const lastFall = lastRead + memory.latency + pipelineClocks + (beats - 1) * beatClocks + shiftHighClocks;
  const readerBusy = startClocks + memory.stallClocks + blocksPerSlot * stepsPerBlock * memory.readClocks + 2;
  const pulseSteps = 2 * gray.pulseSteps * lineHighClocks;
  const neededClocks = Math.max(
    startClocks + lastFall + Math.max(clocks(timing.shiftToLineNs), spreadClocks >> 1),
    readerBusy,
    pulseSteps,
  );
  return {
    slotClocks,
    neededClocks,
    startClocks,
    lineHighClocks,
    shiftHighClocks,
    shiftClocks,
    blocksPerSlot,
    stepsPerBlock,
    columnsPerBeat,
    beatClocks,
    pipelineClocks,
  };
}

/** The narrowest column path that fits the slot or, if none does, the fastest. */
export function planSchedule(demand: ScheduleDemand): Schedule {
  const { config, panel, layout, slotClocks } = demand;
  const widths = divisors(gcd(layout.columnsPerWord, panel.lanes));
  // A module's drivers are slow and its limits often unknown, so its words are spread over the whole line.
  const slowest = Math.min(Math.floor(slotClocks / panel.busWords), clocksFor(SLOWEST_SPREAD_NS, config.clock.hz));
  for (let spread = panel.interface === "stn" ? slowest : 0; spread >= 0; spread--) {
    const fitting = widths
      .map((width) => scheduleWith(demand, width, spread))
      .find(({ neededClocks }) => neededClocks <= slotClocks);
    if (fitting) return fitting;
  }
  return widths.map((width) => scheduleWith(demand, width, 0)).sort((a, b) => a.neededClocks - b.neededClocks)[0];
}
