/** Holds the times of what is outside the FPGA against the clock that is really made, and the pads as routed. */

import { bitsOf, type Port } from "../boards/pads.js";
import { showNumber } from "../plan/numbers.js";
import type { PadDelays } from "./pad-delays.js";

/** Two events that are a fixed number of clocks apart inside the FPGA, and must be `leastNs` apart outside it. */
export interface OutsideTiming {
  /** Such as "An SRAM read". */
  readonly what: string;
  readonly clocks: number;
  readonly leastNs: number;
  /** The output ports on which the first event leaves. Without any, it is an edge of a clock that a pad makes. */
  readonly from?: readonly string[];
  /** The second event is a register taking these input ports, or else a change of the output ports `toOutputs`. */
  readonly toInputs?: readonly string[];
  /** Empty for an edge of a clock that a pad makes. */
  readonly toOutputs?: readonly string[];
  readonly cure: string;
  /** A miss is told, and the bitstream is written all the same. */
  readonly onlyWarns?: boolean;
}

export interface OutsideResult {
  readonly what: string;
  /** The time between the two events inside the FPGA. */
  readonly allowedNs: number;
  readonly leastNs: number;
  /** What the pads and the wires to them take from it. */
  readonly padsNs: number;
  readonly ok: boolean;
}

export interface PadFacts {
  readonly pads: readonly Port[];
  readonly delays: PadDelays;
  /** The delay of a clock that a pad makes. */
  readonly clockPadNs: number;
  /** For inputs whose way to a register is not found. */
  readonly usualInputNs: number;
  readonly clockHz: number;
}

export function checkOutside(timing: OutsideTiming, facts: PadFacts): OutsideResult {
  const { pads, delays, clockPadNs, usualInputNs, clockHz } = facts;
  const { what, clocks, leastNs, from = [], toInputs, toOutputs = [] } = timing;
  const delaysOf = (ports: readonly string[], way: keyof PadDelays, otherwise: number): number[] => {
    const found = bitsOf(pads.filter((pad) => ports.includes(pad.name))).flatMap(
      ({ signal }) => delays[way](signal) ?? [],
    );
    return found.length > 0 ? found : [otherwise];
  };
  const latest = Math.max(...delaysOf(from, "output", clockPadNs));
  const padsNs = toInputs
    ? latest + Math.max(...delaysOf(toInputs, "input", usualInputNs))
    : latest - Math.min(...delaysOf(toOutputs, "output", clockPadNs));
  const allowedNs = (clocks * 1e9) / clockHz;
  return { what, allowedNs, leastNs, padsNs, ok: leastNs + padsNs <= allowedNs + 1e-6 };
}

export function outsideProblem({ what, allowedNs, leastNs, padsNs }: OutsideResult, { cure }: OutsideTiming): string {
  const [allowed, least, pads] = [allowedNs, leastNs, padsNs].map((ns) => `${showNumber(ns, 1)} ns`);
  return `${what} has ${allowed}, and needs ${least} and ${pads} more in the FPGA's pads: ${cure}.`;
}
