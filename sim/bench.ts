/** An interactive bench on the embedded simulator, for users' own test suites. */

import { fileURLToPath } from "node:url";
import { InputError } from "../config/errors.js";
import { compileDesign } from "./backends/cxxrtl.js";
import { Machine } from "./backends/machine.js";
import { placePorts, readPort, rowWords, writePort } from "./backends/rows.js";
import { schedule } from "./backends/schedule.js";
import { readRtlFolder } from "./rtl-folder.js";
import { type SimDesign, SimulationError } from "./simulator.js";
import type { PortSpec } from "./vectors.js";

/** What `<top>.bindings.ts` exports. A port of up to 32 bits is a number, and a wider one a bigint. */
export interface Binding<Inputs, Outputs> {
  readonly top: string;
  /** The folder of the design's `.v` files. */
  readonly rtl: URL | string;
  readonly inputs: { readonly [Name in keyof Inputs]: BoundPort<Inputs[Name]> };
  readonly outputs: { readonly [Name in keyof Outputs]: BoundPort<Outputs[Name]> };
}

export interface BoundPort<Value = number | bigint> {
  readonly width: number;
  readonly signed: boolean;
  readonly type: Value extends bigint ? "bigint" : "number";
}

export interface Bench<Inputs, Outputs> {
  /** Changes inputs, which all start at 0, and lets the design settle. Throws if a port cannot hold its value. */
  set(values: Partial<Inputs>): void;
  get<Name extends keyof Outputs>(name: Name): Outputs[Name];
  /** Raises and lowers an input, once or `count` times. */
  tick(clock: keyof Inputs, count?: number): void;
  /** Ticks until `done` holds and gives the number of ticks. Throws if it takes more than `limit`. */
  tickUntil(clock: keyof Inputs, done: () => boolean, limit?: number): number;
}

type Port = PortSpec & BoundPort & { readonly at: number };

/** A freshly powered design. The first call compiles it; later ones find it in the cache. */
export async function openBench<Inputs, Outputs>(binding: Binding<Inputs, Outputs>): Promise<Bench<Inputs, Outputs>> {
  const [drives, samples] = [portsOf(binding.inputs, "input"), portsOf(binding.outputs, "output")];
  // No port has the empty name, so the design's clocks are inputs like any other.
  const design = {
    sources: readRtlFolder(typeof binding.rtl === "string" ? binding.rtl : fileURLToPath(binding.rtl)),
    top: binding.top,
    clocks: [{ name: "", drives, samples }],
  };
  const { module } = await compileDesign(design);
  const row = new Uint32Array(rowWords(drives));
  const machine = new Machine(module, design, schedule(design, { clocks: [{ periodPs: 2, tape: row }], maxClocks: 1 }));
  const [input, output] = [finder(design, drives, "input"), finder(design, samples, "output")];
  machine.exchange(row);

  function tick(clock: keyof Inputs, count = 1): void {
    const { name, width, at } = input(clock);
    if (width !== 1) throw new InputError(`${name} has ${width} bits, so it cannot be a clock.`);
    if (row[at] !== 0) throw new InputError(`${name} is high, so it cannot rise: set it to 0 first.`);
    if (!Number.isSafeInteger(count) || count < 0) throw new InputError(`Cannot tick ${count} times.`);
    for (let edge = 0; edge < 2 * count; edge++) {
      row[at] ^= 1;
      machine.exchange(row);
    }
  }

  return {
    tick,
    set(values: Partial<Inputs>): void {
      const next = row.slice();
      for (const [name, value] of Object.entries(values)) {
        if (value !== undefined) writePort(next, input(name).at, input(name), value as number | bigint);
      }
      row.set(next);
      machine.exchange(row);
    },
    get<Name extends keyof Outputs>(name: Name): Outputs[Name] {
      const port = output(name);
      const value = readPort(machine.samples(0), port.at, port);
      return (port.type === "bigint" ? value : Number(value)) as Outputs[Name];
    },
    tickUntil(clock: keyof Inputs, done: () => boolean, limit = 10_000_000): number {
      let ticks = 0;
      for (; !done(); ticks++) {
        if (ticks >= limit) throw new SimulationError(`Still waiting after ${limit} ticks of ${String(clock)}.`);
        tick(clock);
      }
      return ticks;
    },
  };
}

function portsOf(ports: object, direction: PortSpec["direction"]): Port[] {
  return placePorts(Object.entries(ports).map(([name, port]: [string, BoundPort]) => ({ ...port, name, direction })));
}

function finder({ top }: SimDesign, ports: readonly Port[], kind: string): (name: PropertyKey) => Port {
  const byName = new Map<PropertyKey, Port>(ports.map((port) => [port.name, port]));
  return (name) => {
    const port = byName.get(name);
    if (port) return port;
    throw new InputError(`${top} has no ${kind} ${String(name)}. It has: ${[...byName.keys()].join(", ")}.`);
  };
}
