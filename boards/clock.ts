/** The clock that an oscillator and a PLL really make. */

import { type Device, isWithin, type PllSettings } from "./device.js";
import { FAMILIES } from "./devices.js";

export interface ClockSource {
  readonly hz: number;
  /** Missing if the oscillator itself is the clock. */
  readonly pll?: PllSettings;
}

/** A board is one. */
export interface Clocked {
  readonly device: Device;
  readonly oscillator: { readonly hz: number };
}

/** The clock that is made may differ from the one asked for by this share. */
export const CLOCK_TOLERANCE = 0.01;

/** The plan's search asks for them many times. */
const knownSources = new Map<string, readonly ClockSource[]>();

/** Every clock that can be made, each once, slowest first. */
export function clockSources(board: Clocked): readonly ClockSource[] {
  const key = `${board.device.name} ${board.device.package} ${board.oscillator.hz}`;
  const sources = knownSources.get(key) ?? listSources(board);
  knownSources.set(key, sources);
  return sources;
}

function listSources({ device, oscillator }: Clocked): ClockSource[] {
  const { family, pllLimits, lacksPll } = device;
  const usable = !lacksPll && isWithin(oscillator.hz, pllLimits.input);
  const byHz = new Map<number, ClockSource>([[Math.round(oscillator.hz), { hz: oscillator.hz }]]);
  for (const output of usable ? FAMILIES[family].pllOutputs(oscillator.hz, pllLimits) : []) {
    const key = Math.round(output.hz);
    if (isWithin(output.hz, pllLimits.output) && !byHz.has(key)) byHz.set(key, output);
  }
  return [...byHz.values()].sort((a, b) => a.hz - b.hz);
}

/** The clock nearest to `wantedHz`, or undefined if none is within `CLOCK_TOLERANCE`. */
export function nearestClock(board: Clocked, wantedHz: number): ClockSource | undefined {
  const error = ({ hz }: ClockSource): number => Math.abs(hz - wantedHz) / wantedHz;
  const nearest = clockSources(board).reduce((best, next) => (error(next) < error(best) ? next : best));
  return error(nearest) <= CLOCK_TOLERANCE ? nearest : undefined;
}

/** The clocks that can be made on either side of `wantedHz`, in Hz: what to offer when it cannot be made itself. */
export function neighbouringClocks(board: Clocked, wantedHz: number): number[] {
  const all = clockSources(board).map(({ hz }) => hz);
  return [all.findLast((hz) => hz < wantedHz), all.find((hz) => hz > wantedHz)].filter((hz) => hz !== undefined);
}
