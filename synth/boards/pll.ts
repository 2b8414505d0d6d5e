/** The iCE40 PLL with simple feedback: out = in / (DIVR + 1) × (DIVF + 1) / 2^DIVQ. */

import { InputError } from "../../config/errors.js";

export interface PllSettings {
  readonly DIVR: number;
  readonly DIVF: number;
  readonly DIVQ: number;
  readonly FILTER_RANGE: number;
}

export interface ClockSource {
  readonly hz: number;
  /** Missing if the oscillator itself is the clock. */
  readonly pll?: PllSettings;
}

/** Limits in MHz, as in IceStorm's `icepll`. */
const LIMITS = { input: [10, 133], detector: [10, 133], vco: [533, 1066], output: [16, 275] } as const;
const FILTER_STEPS_MHZ = [0, 17, 26, 44, 66, 101];
const TOLERANCE = 0.01;

function within(hz: number, [least, most]: readonly [number, number]): boolean {
  return hz >= least * 1e6 && hz <= most * 1e6;
}

function* pllOutputs(inputHz: number): Generator<ClockSource> {
  if (!within(inputHz, LIMITS.input)) return;
  for (let DIVR = 0; DIVR < 16; DIVR++) {
    const detectorHz = inputHz / (DIVR + 1);
    const FILTER_RANGE = FILTER_STEPS_MHZ.filter((step) => detectorHz >= step * 1e6).length;
    for (let DIVF = 0; DIVF < 128 && within(detectorHz, LIMITS.detector); DIVF++) {
      const vcoHz = detectorHz * (DIVF + 1);
      for (let DIVQ = 1; DIVQ <= 6 && within(vcoHz, LIMITS.vco); DIVQ++) {
        const hz = vcoHz / 2 ** DIVQ;
        if (within(hz, LIMITS.output)) yield { hz, pll: { DIVR, DIVF, DIVQ, FILTER_RANGE } };
      }
    }
  }
}

/** The clock nearest to `wantedHz` that an oscillator gives, by itself or through the PLL. */
export function clockSource(oscillatorHz: number, wantedHz: number): ClockSource {
  const error = ({ hz }: ClockSource): number => Math.abs(hz - wantedHz) / wantedHz;
  const sources = [{ hz: oscillatorHz }, ...pllOutputs(oscillatorHz)].sort((a, b) => error(a) - error(b));
  if (error(sources[0]) <= TOLERANCE) return sources[0];
  const neighbours = [sources.find(({ hz }) => hz < wantedHz), sources.find(({ hz }) => hz > wantedHz)];
  const choices = neighbours.flatMap((source) => (source ? [`${source.hz / 1e6} MHz`] : []));
  throw new InputError(
    `A ${oscillatorHz / 1e6} MHz oscillator and the PLL cannot make ${wantedHz / 1e6} MHz within 1 %. ` +
      `Set the clock to ${choices.join(" or ")}.`,
  );
}
