/** The Verilog round a design on a bench, and where each of the design's ports lies in the rows that a session takes. */

import { InputError } from "../../config/errors.js";
import { renderTemplate } from "../../toolchain/templates.js";
import { portWords } from "../backends/rows.js";
import { steppedByHand } from "../backends/session.js";
import type { SimDesign, SimPort } from "../simulator.js";
import type { Subject, SubjectPort } from "./subject.js";

const FIXTURE = "orthoscan_bench";

export interface PlacedPort extends SubjectPort {
  /** The index of its first word in a row of inputs or of samples. */
  readonly at: number;
}

export interface DrivenPort extends PlacedPort {
  /** For an inout, the word that is 1 while the bench drives it. */
  readonly enableAt?: number;
}

export interface Fixture {
  readonly design: SimDesign;
  readonly inputs: readonly DrivenPort[];
  readonly outputs: readonly PlacedPort[];
  /** The word among the samples of each net that a check reads, by its path. */
  readonly probes: ReadonlyMap<string, number>;
}

/** The ports on one side of the fixture, named by their place so that they never clash with each other. */
class Side {
  readonly ports: (SimPort & { readonly direction: string })[] = [];
  private words = 0;

  constructor(private readonly direction: "input" | "output") {}

  add(width: number): { name: string; at: number } {
    const port = { name: `${this.direction}${this.ports.length}`, width, direction: this.direction };
    const at = this.words;
    this.ports.push(port);
    this.words += portWords(port);
    return { name: port.name, at };
  }
}

export function buildFixture({ top, sources, ports, checks }: Subject, pullUps: readonly string[]): Fixture {
  checkPullUps(top, ports, pullUps);
  const [drives, samples] = [new Side("input"), new Side("output")];
  const inputs: DrivenPort[] = [];
  const outputs: PlacedPort[] = [];
  const pads: object[] = [];

  /** Gives the net that the design's port is connected to. */
  function place(port: SubjectPort): string {
    const { direction, width } = port;
    const pulledUp = pullUps.includes(port.name);
    if (direction !== "inout" && !pulledUp) {
      const { name, at } = (direction === "input" ? drives : samples).add(width);
      (direction === "input" ? inputs : outputs).push({ ...port, at });
      return name;
    }
    const [value, enable, level] = [drives.add(width), drives.add(1), samples.add(width)];
    if (direction === "inout") inputs.push({ ...port, at: value.at, enableAt: enable.at });
    outputs.push({ ...port, at: level.at });
    const id = pads.length;
    pads.push({ id, width, pulledUp, value: value.name, enable: enable.name, level: level.name });
    return `pad${id}`;
  }

  const connections = ports.map((port) => ({ port: port.name, net: place(port) }));
  const paths = new Set(checks.flatMap(({ holds, clock }) => (clock === undefined ? [holds] : [holds, clock])));
  const probes = [...paths].map((path) => ({ path, ...samples.add(1) }));
  const data = { name: FIXTURE, top, ports: [...drives.ports, ...samples.ports], pads, connections, probes };
  return {
    design: {
      top: FIXTURE,
      title: top,
      sources: { ...sources, [`${FIXTURE}.v`]: renderTemplate("sim/bench.v", data) },
      clocks: steppedByHand(drives.ports, samples.ports),
    },
    inputs,
    outputs,
    probes: new Map(probes.map(({ path, at }) => [path, at])),
  };
}

function checkPullUps(top: string, ports: readonly SubjectPort[], pullUps: readonly string[]): void {
  const allowed = ports.filter((port) => port.direction !== "input").map((port) => port.name);
  const wrong = pullUps.find((name) => !allowed.includes(name));
  if (wrong !== undefined) {
    throw new InputError(`${top} has no inout or output ${wrong} to pull up. It has: ${allowed.join(", ")}.`);
  }
}
