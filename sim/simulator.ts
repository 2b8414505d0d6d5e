/** The one interface behind which all three simulators run. No JavaScript runs per clock. */

export const SIMULATOR_NAMES = ["embedded", "icarus", "verilator"] as const;
export type SimulatorName = (typeof SIMULATOR_NAMES)[number];

export interface SimPort {
  readonly name: string;
  readonly width: number;
}

/**
 * One clock of the top module and the ports that belong to it.
 *
 * Tapes and samples are rows of 32-bit words: each port in the order listed, in ceil(width / 32) words, low word
 * first. The clock is low at time 0, with the tape's first row applied. Just before each rising edge, `samples`,
 * `sampleWhen` and `advanceWhen` are read; the next row is applied at the falling edge that follows.
 * Within one instant, samples come first, then all clock edges, then new rows: a falling edge sees the old row.
 */
export interface SimClock {
  /** The clock port. If the top module has no such port, the clock only paces its tape and its samples. */
  readonly name: string;
  readonly drives: readonly SimPort[];
  readonly samples: readonly SimPort[];
  /** A 1-bit output: sample only while it is high. */
  readonly sampleWhen?: string;
  /** A 1-bit output: move along the tape only while it is high. */
  readonly advanceWhen?: string;
}

/** All that is compiled. Nothing in a `SimRun` causes another build. */
export interface SimDesign {
  /** Verilog text by file name. */
  readonly sources: Readonly<Record<string, string>>;
  readonly top: string;
  /** What messages call the design, if `top` is only a fixture round it. */
  readonly title?: string;
  readonly clocks: readonly SimClock[];
  /** A 1-bit output, read with the first clock's samples: high ends the run after that sample. */
  readonly stopWhen?: string;
  /** Build with waveform support, which is slower. */
  readonly waveform?: boolean;
}

export interface ClockRun {
  /** A whole number, 2 or more. The first rising edge comes after half a period. */
  readonly periodPs: number;
  readonly tape: Uint32Array;
  /** The row that follows the tape's last. Without it the last row stays. */
  readonly loopFrom?: number;
  /** The clock stays low for good after this many rising edges. */
  readonly stopAfter?: number;
}

export interface SimRun {
  /** In the order of `SimDesign.clocks`. */
  readonly clocks: readonly ClockRun[];
  /** The run ends after this many rising edges of the first clock, or when that clock stops. */
  readonly maxClocks: number;
  /** An X or Z in a clock's samples before this one, as during a reset, is not reported. */
  readonly firstKnownRow?: number;
  /** Needs `SimDesign.waveform`. */
  readonly vcdFile?: string;
  /** The waveform ends, and the run goes on, near this size. 128 MB unless given. */
  readonly maxVcdBytes?: number;
  /** A system simulator whose time stands still for this long has hung. 30 unless given. */
  readonly stallSeconds?: number;
  readonly onProgress?: (clocks: number) => void;
}

export interface SimOutput {
  /** In the order of `SimDesign.clocks`. An unknown bit reads as 0. */
  readonly samples: readonly Uint32Array[];
  /** The first sample that held an X or Z. Only Icarus has them. */
  readonly unknown?: { readonly clock: string; readonly row: number; readonly port: string };
  /** Rising edges of the first clock. */
  readonly clocks: number;
  /** Whether `stopWhen` ended the run. */
  readonly stopped: boolean;
  /** Whether the waveform reached `maxVcdBytes`, and so ends early. */
  readonly vcdTruncated?: boolean;
  readonly seconds: number;
}

/** The design hung or ended the run itself. A failed check, not bad input. */
export class SimulationError extends Error {
  override readonly name: string = "SimulationError";
}

export interface Simulation {
  /** Whether the build came from the cache, with nothing compiled. */
  readonly cached: boolean;
  /** Throws `SimulationError` if the design hangs or calls `$finish`. */
  run(run: SimRun): Promise<SimOutput>;
}

export interface Simulator {
  readonly name: SimulatorName;
  isAvailable(): Promise<boolean>;
  /** Throws `InputError`, with the tool's own first complaints, if the Verilog does not compile. */
  build(design: SimDesign): Promise<Simulation>;
}
