/** One list of input rows, run on any simulator. */

import { InputError } from "../config/errors.js";
import { placePorts, readPort, rowWords, type ValuePort, writePort } from "./backends/rows.js";
import { type SimDesign, SimulationError, type Simulator } from "./simulator.js";

const PERIOD_PS = 10_000;

export interface PortSpec extends ValuePort {
  readonly direction: "input" | "output";
}

export interface VectorDesign extends Pick<SimDesign, "sources" | "top"> {
  /** The clock may be among them. */
  readonly ports: readonly PortSpec[];
  /** `clk` unless given. A design with no such port is simply given one row after another. */
  readonly clock?: string;
}

export type InputRow = Readonly<Record<string, bigint | number>>;
export type OutputRow = Record<string, bigint>;

export interface VectorOptions {
  /** Rows to run first, such as a reset. Their outputs are dropped, and may be X. */
  readonly prelude?: readonly InputRow[];
}

/**
 * Applies a row each clock, and gives the outputs as they are just before the rising edge that takes that row. An
 * input that a row leaves out is 0. Throws `SimulationError` if an output is X or Z.
 */
export async function runVectors(
  simulator: Simulator,
  { sources, top, ports, clock = "clk" }: VectorDesign,
  rows: readonly InputRow[],
  { prelude = [] }: VectorOptions = {},
): Promise<OutputRow[]> {
  const drives = ports.filter((port) => port.direction === "input" && port.name !== clock);
  const samples = ports.filter((port) => port.direction === "output");
  const tape = tapeOf(top, drives, [...prelude, ...rows]);
  if (rows.length === 0) return [];
  const simulation = await simulator.build({ sources, top, clocks: [{ name: clock, drives, samples }] });
  const output = await simulation.run({
    clocks: [{ periodPs: PERIOD_PS, tape }],
    maxClocks: prelude.length + rows.length,
    firstKnownRow: prelude.length,
  });
  if (output.unknown) {
    const { port, row } = output.unknown;
    throw new SimulationError(`${port} of ${top} is X or Z in row ${row - prelude.length}: is a reset missing?`);
  }
  const [placed, size] = [placePorts(samples), rowWords(samples)];
  return rows.map((_, row) => {
    const start = (prelude.length + row) * size;
    return Object.fromEntries(placed.map((port) => [port.name, readPort(output.samples[0], start + port.at, port)]));
  });
}

function tapeOf(top: string, drives: readonly PortSpec[], rows: readonly InputRow[]): Uint32Array {
  const placed = new Map(placePorts(drives).map((port) => [port.name, port]));
  const size = rowWords(drives);
  const tape = new Uint32Array(rows.length * size);
  for (const [index, row] of rows.entries()) {
    for (const [name, value] of Object.entries(row)) {
      const port = placed.get(name);
      if (!port) throw new InputError(`${top} has no input ${name}. It has: ${[...placed.keys()].join(", ")}.`);
      writePort(tape, index * size + port.at, port, value);
    }
  }
  return tape;
}
