/** A simulation that a bench steps by hand, on any of the three simulators. Every call is synchronous. */

import type { SimDesign, SimPort } from "../simulator.js";

/** The path from the wrapper down to the design under test: the bench's own module, and the design in that. */
export const INNER_PREFIX = "dut.dut.";

/** The time that a step takes in a waveform. */
export const STEP_NS = 5;

export interface InnerSignal {
  /** Verilog names below the design's top, joined with dots. */
  readonly path: string;
  readonly width: number;
  /** Shared by the names of one net. */
  readonly id: string;
}

export interface Change {
  readonly timeNs: number;
  readonly id: string;
  /** Binary digits, which on Icarus include x and z. */
  readonly bits: string;
}

/** The outputs after a step, valid until the next. */
export interface Sample {
  readonly words: Uint32Array;
  /** Which of the words hold an X or a Z. */
  readonly unknown?: readonly boolean[];
}

export interface Session {
  /** Applies each row in turn, and lets the design settle after each. */
  play(rows: readonly Uint32Array[], onSample: (sample: Sample) => void): void;
  /** Every change since the last call, if the session is tracing. If not, enough to give the present values. */
  takeChanges(): Change[];
  /** Known once `takeChanges` has been called. */
  signals(): readonly InnerSignal[];
  close(): void;
}

export type OpenSession = (design: SimDesign, tracing: boolean) => Promise<Session>;

/** No port has the empty name, so the design's clocks are inputs like any other. */
export function steppedByHand(drives: readonly SimPort[], samples: readonly SimPort[]): SimDesign["clocks"] {
  return [{ name: "", drives, samples }];
}
