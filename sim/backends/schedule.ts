import { InputError } from "../../config/errors.js";
import { type ClockRun, type SimClock, type SimDesign, type SimRun, SimulationError } from "../simulator.js";
import { rowWords } from "./rows.js";

export const MAX_VCD_BYTES = 128e6;

export interface ClockSchedule extends Required<ClockRun> {
  readonly rows: number;
}

/** A `SimRun`, checked, with every default filled in. */
export interface Schedule {
  readonly clocks: readonly ClockSchedule[];
  readonly maxClocks: number;
  readonly firstKnownRow: number;
  /** 0 if no waveform is wanted. */
  readonly vcdBytes: number;
}

export function schedule(design: SimDesign, run: SimRun): Schedule {
  if (run.clocks.length !== design.clocks.length) {
    throw new InputError(`The design has ${design.clocks.length} clocks and the run ${run.clocks.length}.`);
  }
  if (run.vcdFile !== undefined && !design.waveform) {
    throw new InputError("A run can write a waveform only if the design was built with `waveform: true`.");
  }
  const clocks = design.clocks.map((clock, index) => clockSchedule(clock, run.clocks[index]));
  return {
    clocks,
    maxClocks: wholeNumber("maxClocks", Math.min(run.maxClocks, clocks[0].stopAfter), 1),
    firstKnownRow: wholeNumber("firstKnownRow", run.firstKnownRow ?? 0, 0),
    vcdBytes:
      run.vcdFile === undefined ? 0 : wholeNumber("maxVcdBytes", run.maxVcdBytes ?? MAX_VCD_BYTES, 1, 2 ** 31 - 1),
  };
}

function clockSchedule({ name, drives }: SimClock, { periodPs, tape, loopFrom, stopAfter }: ClockRun): ClockSchedule {
  const words = rowWords(drives);
  const rows = words === 0 ? 1 : wholeNumber(`The number of rows on the tape of ${name}`, tape.length / words, 1);
  return {
    tape: tape.subarray(0, rows * words),
    rows,
    periodPs: wholeNumber(`periodPs of ${name}`, periodPs, 2),
    loopFrom: words === 0 ? 0 : wholeNumber(`loopFrom of ${name}`, loopFrom ?? rows - 1, 0, rows - 1),
    stopAfter: wholeNumber(`stopAfter of ${name}`, stopAfter ?? Number.MAX_SAFE_INTEGER, 0),
  };
}

function wholeNumber(what: string, value: number, least: number, most: number = Number.MAX_SAFE_INTEGER): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  const range = most === Number.MAX_SAFE_INTEGER ? `${least} or more` : `from ${least} to ${most}`;
  throw new InputError(`${what} is ${value}: it must be a whole number, ${range}.`);
}

export function hangError({ top, title = top }: SimDesign, symptom: string): SimulationError {
  return new SimulationError(`${title} hangs: ${symptom}. Look for a loop of logic that has no register in it.`);
}
