/** An interactive bench, for users' own test suites. */

import { fileURLToPath } from "node:url";
import { InputError } from "../config/errors.js";
import type { Design, Module } from "../hdl/index.js";
import { openEmbeddedSession } from "./backends/embedded-session.js";
import { icarus, openIcarusSession } from "./backends/icarus.js";
import { readPort, rowWords, writePort } from "./backends/rows.js";
import type { OpenSession, Sample, Session } from "./backends/session.js";
import { openVerilatorSession } from "./backends/verilator.js";
import { buildFixture, type Fixture } from "./bench/fixture.js";
import { isUnknown, Monitor } from "./bench/monitor.js";
import { type Binding, isBinding, type Subject, subjectOf, type Testable } from "./bench/subject.js";
import { Waveform } from "./bench/waveform.js";
import { SimulationError, type SimulatorName } from "./simulator.js";
import { chooseSimulator } from "./simulators.js";

export type { Binding };

export interface BenchOptions {
  /** Unless given: `embedded` for a binding. For a module or a design, `icarus` if it is installed, or else `embedded`. */
  readonly simulator?: SimulatorName;
  /** Verilog files that define the design's `Extern` modules. */
  readonly sources?: readonly (string | URL)[];
  /** The inouts and tri-state outputs that are high while nothing drives them. */
  readonly pullUps?: readonly string[];
  /** A file for the waveform of every signal, whose name ends in `.vcd`. It is whole after every call. */
  readonly vcd?: string | URL;
}

/** A false assertion, or a fight over an inout, throws `SimulationError` from the call that causes it. */
export interface Bench<Inputs, Outputs> {
  readonly simulator: SimulatorName;
  /**
   * Changes inputs, which all start at 0, and lets the design settle. `"z"` lets go of an inout, which is how inouts
   * start. Throws if a port cannot hold its value.
   */
  set(values: Partial<Inputs>): void;
  /** An output, or the level on an inout. */
  get<Name extends keyof Outputs>(name: Name): Outputs[Name];
  /** The bits of any wire or register, without a sign, by its path in the Verilog: `"receiver.count"`. */
  peek(path: string): number | bigint;
  /** Raises and lowers an input, once or `count` times. */
  tick(clock: keyof Inputs, count?: number): void;
  /** Ticks until `done` holds and gives the number of ticks. Throws if it takes more than `limit`. */
  tickUntil(clock: keyof Inputs, done: () => boolean, limit?: number): number;
  /** Ends the simulator's program now. Otherwise it ends when the bench is no longer used, or when Node does. */
  close(): void;
}

const SESSIONS: Readonly<Record<SimulatorName, OpenSession>> = {
  embedded: openEmbeddedSession,
  icarus: openIcarusSession,
  verilator: openVerilatorSession,
};

/** Ticks that go to the simulator at once. A fault among them is thrown after the last. */
const TICKS_AT_ONCE = 64;

const abandoned = new FinalizationRegistry<Session>((session) => session.close());

/** A freshly powered design. The first call compiles it; later ones find it in the cache. */
export function openBench<Inputs, Outputs>(
  binding: Binding<Inputs, Outputs>,
  options?: BenchOptions,
): Promise<Bench<Inputs, Outputs>>;
/** A module is elaborated with its assertions. An output of more than 32 bits is a bigint: say so in `Outputs`. */
export function openBench<Inputs = Record<string, number | bigint | "z">, Outputs = Record<string, number>>(
  circuit: Module | Design,
  options?: BenchOptions,
): Promise<Bench<Inputs, Outputs>>;
export async function openBench(given: Testable, options: BenchOptions = {}): Promise<Bench<Values, Values>> {
  const vcd = options.vcd instanceof URL ? fileURLToPath(options.vcd) : options.vcd;
  if (vcd !== undefined && !vcd.endsWith(".vcd")) {
    throw new InputError(`The waveform would replace ${vcd}: give it a name that ends in .vcd.`);
  }
  const subject = subjectOf(given, options.sources ?? []);
  const fixture = buildFixture(subject, options.pullUps ?? []);
  const { name } = await chooseSimulator(options.simulator ?? (await usualSimulator(given)));
  const session = await SESSIONS[name](fixture.design, vcd !== undefined);
  return runningBench({ simulator: name, subject, fixture, session, vcd });
}

/** Icarus builds at once but runs slowly, which suits a user's circuit and not a whole controller. */
async function usualSimulator(given: Testable): Promise<SimulatorName> {
  // Windows would not let the work folder be removed while Icarus runs in it.
  return !isBinding(given) && process.platform !== "win32" && (await icarus.isAvailable()) ? "icarus" : "embedded";
}

type Values = Record<string, number | bigint | "z">;

interface Parts {
  readonly simulator: SimulatorName;
  readonly subject: Subject;
  readonly fixture: Fixture;
  readonly session: Session;
  readonly vcd?: string;
}

function runningBench({ simulator, subject: { top, checks }, fixture, session, vcd }: Parts): Bench<Values, Values> {
  const [input, output] = [finder(top, fixture.inputs, "input"), finder(top, fixture.outputs, "output")];
  const monitor = new Monitor(fixture, checks);
  const waveform = new Waveform(session, top, vcd);
  let row = new Uint32Array(rowWords(fixture.design.clocks[0].drives));
  let latest: Sample;
  let closed = false;

  function requireOpen(): void {
    if (closed) throw new InputError(`The bench of ${top} is closed: open another.`);
  }

  function play(rows: readonly Uint32Array[]): void {
    requireOpen();
    let fault: string | undefined;
    let step = 0;
    session.play(rows, (sample) => {
      const found = monitor.faultAfter(rows[step++], sample);
      fault ??= found;
      latest = sample;
    });
    waveform.save();
    if (fault !== undefined) throw new SimulationError(fault);
  }

  function tick(clock: string, count = 1): void {
    const { name, width, at, enableAt } = input(clock);
    if (width !== 1) throw new InputError(`${name} has ${width} bits, so it cannot be a clock.`);
    if (row[at] !== 0) throw new InputError(`${name} is high, so it cannot rise: set it to 0 first.`);
    if (!Number.isSafeInteger(count) || count < 0) throw new InputError(`Cannot tick ${count} times.`);
    if (enableAt !== undefined) row[enableAt] = 1;
    const high = row.with(at, 1);
    for (let left = count; left > 0; left -= TICKS_AT_ONCE) {
      const rows = [];
      for (let ticks = Math.min(left, TICKS_AT_ONCE); ticks > 0; ticks--) rows.push(high, row);
      play(rows);
    }
  }

  // Every method holds on to `monitor`, so it lives as long as any of them does.
  abandoned.register(monitor, session, monitor);
  play([row]);
  return {
    simulator,
    tick,
    set(values: Partial<Values>): void {
      const next = row.slice();
      for (const [name, value] of Object.entries(values)) {
        if (value === undefined) continue;
        const port = input(name);
        if (port.enableAt !== undefined) next[port.enableAt] = Number(value !== "z");
        else if (value === "z") throw new InputError(`${name} is an input, and only an inout can be set to "z".`);
        writePort(next, port.at, port, value === "z" ? 0 : value);
      }
      row = next;
      play([row]);
    },
    get(name: string): number | bigint {
      const port = output(name);
      if (isUnknown(latest, port)) {
        throw new SimulationError(`${name} of ${top} is X or Z: is a reset missing, or a pull-up?`);
      }
      const value = readPort(latest.words, port.at, port);
      return port.type === "bigint" ? value : Number(value);
    },
    peek(path: string): number | bigint {
      requireOpen();
      return waveform.peek(path);
    },
    tickUntil(clock: string, done: () => boolean, limit = 10_000_000): number {
      let ticks = 0;
      for (; !done(); ticks++) {
        if (ticks >= limit) throw new SimulationError(`Still waiting after ${limit} ticks of ${clock}.`);
        tick(clock);
      }
      return ticks;
    },
    close(): void {
      if (abandoned.unregister(monitor)) session.close();
      closed = true;
    },
  };
}

function finder<Port extends { name: string }>(
  top: string,
  ports: readonly Port[],
  kind: string,
): (name: string) => Port {
  const byName = new Map(ports.map((port) => [port.name, port]));
  return (name) => {
    const port = byName.get(name);
    if (port) return port;
    throw new InputError(`${top} has no ${kind} ${name}. It has: ${[...byName.keys()].join(", ")}.`);
  };
}
