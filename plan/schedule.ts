import type { Config } from "../config/schema.js";
import type { GrayPlan } from "./gray.js";
import type { Layout } from "./layout.js";
import type { MemoryTiming } from "./memory/kind.js";
import { clocksFor, divisors, gcd } from "./numbers.js";
import type { PanelPlan } from "./panel.js";

/** A RAM that holds the bus words of two slots: one is computed while the other is sent. */
export interface LineBufferPlan {
  /** An entry is so many bus words of each half, which is enough for a whole beat. */
  readonly wordsPerEntry: number;
  /** The entries of one slot. */
  readonly entries: number;
  /** The wait before a slot's first word, for the line clock to pass. */
  readonly sendDelayClocks: number;
}

/**
 * What happens when, within a slot. Nothing downstream can hold the reader up: it leaves room for all that follows.
 * It reads a block in `stepsPerBlock` steps, of which the first L are rows. The block's codes then leave the column
 * path in beats, and beats are packed into bus words. Fed directly, each word goes straight to the pins:
 *
 *                  |<---------------------- slotClocks ---------------------->|
 *     line clock   ####_______________________________________________________####
 *     reader       <-startClocks->[ block 0  ][ block 1  ][ block 2  ]
 *     beats                                 ||||        ||||        ||||
 *     shift clock  _____________________________#___________#___________#_________
 *
 * With a line buffer the reader runs a slot ahead at the memory's pace, and the bus keeps its own:
 *
 *     line clock   ####_______________________________________________________####
 *     reader         [0][1] stall [2]   (the next slot's words; writes have the rest of the time)
 *     shift clock  _______#########_______#########_______#########_______________
 */
export interface Schedule {
  readonly slotClocks: number;
  /** The least that a slot could last. */
  readonly neededClocks: number;
  /** What sets `neededClocks`, as in "the refresh is limited by ...". */
  readonly limit?: string;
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
  readonly lineBuffer?: LineBufferPlan;
}

export interface ScheduleDemand {
  readonly config: Config;
  readonly panel: PanelPlan;
  readonly lines: number;
  readonly gray: GrayPlan;
  readonly layout: Layout;
  readonly memory: MemoryTiming;
  readonly slotClocks: number;
  readonly lineBuffer?: boolean;
}

/** The time that the sequencer has to reach the next slot's state. */
const SEQUENCER_CLOCKS = 8;
const PIPELINE_CLOCKS = 14;
/** From the reader's start to the first rise of the shift clock, through the line buffer and the pins' registers. */
const SEND_CLOCKS = 3;
/** Slower would gain nothing, and cost wider timers. */
const SLOWEST_SPREAD_NS = 1000;
const [MEMORY, BUS, PULSES] = ["the memory's reads", "the panel's bus", "the steps of the pulse width"];

/** The times that the panel's drivers need, in clocks. */
interface BusTiming extends Pick<Schedule, "shiftClocks" | "shiftHighClocks" | "lineHighClocks"> {
  /** From the line clock's rise to the shift clock's first, and from the shift clock's last fall to the line clock. */
  readonly afterLineClocks: number;
  readonly beforeLineClocks: number;
  /** The shortest slot that has room for every step of a pulse width. */
  readonly pulseClocks: number;
}

/** `spreadClocks` is a shift clock period to keep, if it is longer than the panel needs. */
function planBus({ config, gray }: ScheduleDemand, spreadClocks: number): BusTiming {
  const { timing } = config.panel;
  const clocks = (...limits: number[]): number => Math.max(1, clocksFor(Math.max(...limits), config.clock.hz));
  const [leastHigh, leastLow] = [
    clocks(timing.shiftPulseNs, timing.setupNs),
    clocks(timing.shiftPulseNs, timing.holdNs),
  ];
  const shiftClocks = Math.max(
    leastHigh + leastLow,
    clocks(1e9 / (timing.maxShiftHz ?? Number.POSITIVE_INFINITY)),
    spreadClocks,
  );
  const lineHighClocks = Math.max(clocks(timing.linePulseNs, timing.setupNs), spreadClocks >> 1);
  return {
    shiftClocks,
    shiftHighClocks: Math.max(leastHigh, Math.min(shiftClocks >> 1, shiftClocks - leastLow)),
    lineHighClocks,
    afterLineClocks: lineHighClocks + clocks(timing.lineToShiftNs, timing.holdNs),
    beforeLineClocks: Math.max(clocks(timing.shiftToLineNs), spreadClocks >> 1),
    pulseClocks: 2 * gray.pulseSteps * lineHighClocks,
  };
}

/** The longest of several needs, each given with its cause. */
function longest(...needs: [number, string][]): Pick<Schedule, "neededClocks" | "limit"> {
  const [neededClocks, limit] = needs.reduce((most, need) => (need[0] > most[0] ? need : most));
  return { neededClocks, limit };
}

function sharedParts(
  { slotClocks, gray }: ScheduleDemand,
  { shiftClocks, shiftHighClocks, lineHighClocks }: BusTiming,
): Pick<Schedule, "slotClocks" | "shiftClocks" | "shiftHighClocks" | "lineHighClocks" | "pipelineClocks"> {
  return {
    slotClocks,
    shiftClocks,
    shiftHighClocks,
    lineHighClocks,
    pipelineClocks: PIPELINE_CLOCKS + gray.coderClocks,
  };
}

/** The reader keeps the bus's pace, so a beat must divide the bus word too. */
function scheduleDirect(demand: ScheduleDemand, bus: BusTiming, columnsPerBeat: number): Schedule {
  const { panel, lines, layout, memory } = demand;
  const shared = sharedParts(demand, bus);
  const startClocks = Math.max(SEQUENCER_CLOCKS, bus.afterLineClocks);
  const beats = layout.columnsPerWord / columnsPerBeat;
  const beatClocks = Math.ceil(bus.shiftClocks / (panel.lanes / columnsPerBeat));
  const stepsPerBlock = Math.max(lines, Math.ceil((beats * beatClocks) / memory.readClocks));
  const blocksPerSlot = Math.ceil((panel.busWords * panel.lanes) / layout.columnsPerWord);

  const lastRead = memory.stallClocks + ((blocksPerSlot - 1) * stepsPerBlock + lines) * memory.readClocks;
  const lastFall = lastRead + memory.latency + shared.pipelineClocks + (beats - 1) * beatClocks + bus.shiftHighClocks;
  const readerBusy = startClocks + memory.stallClocks + blocksPerSlot * stepsPerBlock * memory.readClocks + 2;
  const needed = longest(
    [Math.max(startClocks + lastFall + bus.beforeLineClocks, readerBusy), stepsPerBlock > lines ? BUS : MEMORY],
    [bus.pulseClocks, PULSES],
  );
  return { ...shared, ...needed, startClocks, blocksPerSlot, stepsPerBlock, columnsPerBeat, beatClocks };
}

/** The row pattern changes as the slot ends. The counters use it as a word arrives, and a coder only after its beat. */
function usesPatternLate({ config, panel, lines, gray }: ScheduleDemand): boolean {
  return panel.interface === "mls" && (lines === 1 || gray.coderClocks > 0 || config.drive.columnPath === "transposer");
}

/** The reader and the bus each have the whole slot. The last codes may reach the buffer until the reader starts again. */
function scheduleBuffered(demand: ScheduleDemand, bus: BusTiming, columnsPerBeat: number): Schedule {
  const { panel, lines, layout, memory } = demand;
  const shared = sharedParts(demand, bus);
  const wordsPerEntry = Math.ceil(columnsPerBeat / panel.lanes);
  const entries = Math.ceil(panel.busWords / wordsPerEntry);
  const blocksPerSlot = Math.ceil((entries * wordsPerEntry * panel.lanes) / layout.columnsPerWord);
  const reads = memory.stallClocks + blocksPerSlot * lines * memory.readClocks;
  const laterBeats = layout.columnsPerWord / columnsPerBeat - 1;
  const lastCodes = reads + memory.latency + shared.pipelineClocks + laterBeats - 1;

  const sendDelayClocks = Math.max(0, bus.afterLineClocks - SEQUENCER_CLOCKS - SEND_CLOCKS);
  const firstRise = SEQUENCER_CLOCKS + sendDelayClocks + SEND_CLOCKS;
  const lastFall = firstRise + (panel.busWords - 1) * bus.shiftClocks + bus.shiftHighClocks;
  const needed = longest(
    [lastFall + bus.beforeLineClocks, BUS],
    [lastCodes + (usesPatternLate(demand) ? SEQUENCER_CLOCKS : 0), MEMORY],
    [bus.pulseClocks, PULSES],
  );
  return {
    ...{ ...shared, ...needed, blocksPerSlot, columnsPerBeat },
    ...{ startClocks: SEQUENCER_CLOCKS, stepsPerBlock: lines, beatClocks: 1 },
    lineBuffer: { wordsPerEntry, entries, sendDelayClocks },
  };
}

/** The beats that may be used, the narrowest first. Behind a line buffer they must keep up with the memory. */
function beatWidths({ panel, lines, layout: { columnsPerWord }, memory, lineBuffer }: ScheduleDemand): number[] {
  if (!lineBuffer) return divisors(gcd(columnsPerWord, panel.lanes));
  return divisors(columnsPerWord).filter((width) => columnsPerWord / width <= lines * memory.readClocks);
}

/** The narrowest column path that fits the slot or, if none does, the fastest. */
export function planSchedule(demand: ScheduleDemand): Schedule {
  const { config, panel, slotClocks } = demand;
  const widths = beatWidths(demand);
  const choices = (spreadClocks: number): Schedule[] => {
    const bus = planBus(demand, spreadClocks);
    return widths.map((width) => (demand.lineBuffer ? scheduleBuffered : scheduleDirect)(demand, bus, width));
  };
  const fits = ({ neededClocks }: Schedule): boolean => neededClocks <= slotClocks;
  const fastest = choices(0);
  const fitting = fastest.find(fits);
  if (!fitting) return fastest.sort((a, b) => a.neededClocks - b.neededClocks)[0];
  // A module's drivers are slow and its limits often unknown, so its words are spread over the whole line.
  const slowest = Math.min(Math.floor(slotClocks / panel.busWords), clocksFor(SLOWEST_SPREAD_NS, config.clock.hz));
  for (let spread = panel.interface === "stn" ? slowest : 0; spread > 0; spread--) {
    const spreadOut = choices(spread).find(fits);
    if (spreadOut) return spreadOut;
  }
  return fitting;
}
