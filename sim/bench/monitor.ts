/** Watches every step of a bench for a false assertion, and for two drivers that disagree. */

import { readPort } from "../backends/rows.js";
import { type Sample, STEP_NS } from "../backends/session.js";
import type { DrivenPort, Fixture, PlacedPort } from "./fixture.js";
import type { Check } from "./subject.js";

export function isUnknown({ unknown }: Sample, { at, width }: PlacedPort): boolean {
  return unknown?.slice(at, at + Math.ceil(width / 32)).includes(true) ?? false;
}

/** A check, with the words of the samples that it reads, and what they were after the step before. */
interface Watched {
  readonly check: Check;
  readonly holdsAt: number;
  readonly clockAt?: number;
  wasFalse: boolean;
  wasPastEdge: boolean;
}

export class Monitor {
  private readonly watched: Watched[];
  private readonly inouts: { readonly driven: DrivenPort; readonly read: PlacedPort }[];
  private steps = 0;

  constructor({ inputs, outputs, probes }: Fixture, checks: readonly Check[]) {
    this.watched = checks.map((check) => ({
      check,
      holdsAt: probes.get(check.holds) as number,
      clockAt: check.clock === undefined ? undefined : probes.get(check.clock),
      wasFalse: false,
      wasPastEdge: true,
    }));
    this.inouts = inputs.flatMap((driven) =>
      outputs.filter((read) => read.name === driven.name).map((read) => ({ driven, read })),
    );
  }

  /** What is wrong after the step that applied `row`, if anything is. */
  faultAfter(row: Uint32Array, sample: Sample): string | undefined {
    let fault: string | undefined;
    for (const watched of this.watched) {
      if (this.fails(watched, sample)) fault ??= describe(watched.check, this.steps * STEP_NS);
    }
    for (const { driven, read } of this.inouts) {
      if (row[driven.enableAt as number] === 0) continue;
      const value = readPort(row, driven.at, driven);
      if (!isUnknown(sample, read) && readPort(sample.words, read.at, read) === value) continue;
      fault ??=
        `At ${this.steps * STEP_NS} ns the bench drives ${driven.name} with ${value}, and the design drives it otherwise. ` +
        `To let go of it, set it to "z".`;
    }
    this.steps++;
    return fault;
  }

  /** As a register would, a check takes the value from just before its clock's edge. An X is not held against it. */
  private fails(watched: Watched, { words, unknown }: Sample): boolean {
    const { check, holdsAt, clockAt, wasFalse, wasPastEdge } = watched;
    watched.wasFalse = words[holdsAt] === 0 && !unknown?.[holdsAt];
    // With no clock, it is checked after every step but the first, whose inputs the user has not chosen.
    if (clockAt === undefined) return watched.wasFalse && this.steps > 0;
    watched.wasPastEdge = words[clockAt] === (check.edge === "rising" ? 1 : 0);
    return wasFalse && watched.wasPastEdge && !wasPastEdge;
  }
}

function describe({ kind, name, description, location, holds }: Check, timeNs: number): string {
  const path = holds.slice(0, holds.lastIndexOf(".") + 1) + name;
  const meaning = description === name || description === "" ? "." : `: ${description}`;
  return `${location}: the ${kind === "assert" ? "assertion" : "assumption"} ${path} is false at ${timeNs} ns${meaning}`;
}
