import { InputError } from "../../config/errors.js";
import type { Design, PropertyInfo } from "../../hdl/index.js";
import { readCircuits } from "./circuit.js";
import { proveModules } from "./hierarchy.js";
import { findReach, type Reach } from "./reach.js";
import { hasReset, type Scope } from "./scope.js";
import { type Searched, search } from "./search.js";
import { type Limits, Solver } from "./solver.js";

export type { Reach };

export interface ProveOptions extends Partial<Limits> {
  /** How many steps from reset to search for what induction leaves open, and for conditions. */
  readonly depth?: number;
  readonly onProgress?: (step: string) => void;
}

export type Verdict =
  /** For all time, by induction in the named module. */
  | { readonly status: "proved"; readonly provedIn: string }
  /** For this many steps from reset. Nothing is known of later ones. */
  | { readonly status: "bounded"; readonly depth: number }
  | {
      readonly status: "failed";
      readonly depth: number;
      /** The counterexample's name in `files`. */
      readonly waveform: string;
      /** It depends on a memory or a vendor's cell that is left out, so the real one may never give such data. */
      readonly usesFreeData: boolean;
    };

export type PropertyResult = Pick<PropertyInfo, "kind" | "name" | "description" | "module" | "location"> &
  Verdict & {
    /** The instance's path and the name, with dots. */
    readonly path: string;
    readonly reach: Reach;
  };

export interface ProveResult {
  /** No counterexample was found, and there was time to check every claim to some depth. */
  readonly ok: boolean;
  /** Every assertion, and every assumption below the top, which its parents must keep. Proved invariants are left out. */
  readonly properties: readonly PropertyResult[];
  /** What the proofs take for granted, in words. */
  readonly assumptions: readonly string[];
  /** To be written: a VCD for each failure. */
  readonly files: Readonly<Record<string, string>>;
}

const DEFAULTS = { depth: 16, resetClocks: 1, querySeconds: 20, totalSeconds: 300 } as const;

/** Proves the assertions of a design that was elaborated with `formal: true`. */
export async function proveDesign(design: Design, options: ProveOptions = {}): Promise<ProveResult> {
  const { depth, ...asked } = withDefaults(options);
  // No claim is checked during the reset, so a design that has none must not spend steps on it.
  const limits = hasReset(design) ? asked : { ...asked, resetClocks: 0 };
  const isGiven = ({ kind, holds }: PropertyInfo): boolean => kind === "assume" && !holds.includes(".");
  const checked = design.properties.filter((property) => !isGiven(property));
  if (checked.length === 0) {
    throw new InputError(`${design.top} has no assertions: add some, and elaborate it with formal: true.`);
  }
  const circuits = await readCircuits(design);
  const solver = new Solver(limits);
  try {
    const scopes = await proveModules(design, circuits, solver, options.onProgress);
    const top = scopes.get(design.top) as Scope;
    options.onProgress?.("Searching from reset");
    const open = checked.filter(({ holds }) => !top.isKnown(holds)).map(({ holds }) => top.claim(holds));
    const searched = await search(solver, top.question(open), depth, true);
    // An invariant has no description, and is of interest only if it is not proved.
    const reported = checked.filter(({ description, holds }) => description || !top.isKnown(holds));
    const reach = await findReach(solver, scopes, top, reported, depth);
    const properties = reported.map(({ kind, name, description, module, location, holds }, index) => {
      const path = holds.replace(/(assert|assume)_(?=\w+$)/, "");
      const claim = { kind, name, description, module, location, path };
      return { ...claim, ...verdict(top, searched, holds, path), reach: reach[index] };
    });
    const waveforms = properties.flatMap((result, index) =>
      result.status === "failed" ? [[result.waveform, searched.broken.get(top.claim(reported[index].holds))?.vcd]] : [],
    );
    return {
      ok: waveforms.length === 0 && !properties.some((result) => result.status === "bounded" && result.depth === 0),
      properties,
      assumptions: [
        ...standingAssumptions(limits),
        ...design.properties.filter(isGiven).map((given) => given.description),
      ],
      files: Object.fromEntries(waveforms),
    };
  } finally {
    await solver.stop();
  }
}

function withDefaults(options: ProveOptions): Limits & { depth: number } {
  const settings = Object.entries(DEFAULTS).map(([key, fallback]) => {
    const value = options[key as keyof typeof DEFAULTS] ?? fallback;
    const isCount = !key.endsWith("Seconds");
    if (!(value > 0 && value <= 1e6) || (isCount && !Number.isInteger(value))) {
      throw new InputError(`${key} is a ${isCount ? "whole " : ""}number above 0 and up to a million, not ${value}.`);
    }
    return [key, value];
  });
  return Object.fromEntries(settings);
}

function verdict(top: Scope, { broken, safeFor }: Searched, holds: string, path: string): Verdict {
  if (top.isKnown(holds)) return { status: "proved", provedIn: top.proofs.get(holds)?.module ?? top.instance.module };
  const claim = top.claim(holds);
  const trace = broken.get(claim);
  if (!trace) return { status: "bounded", depth: safeFor.get(claim) ?? 0 };
  const usesFreeData = [...top.circuit.cone([claim.bit]).bits].some((bit) => top.circuit.isCut(bit));
  return { status: "failed", depth: trace.depth, waveform: `${path}.vcd`, usesFreeData };
}

function standingAssumptions({ resetClocks }: Limits): string[] {
  return [
    resetClocks > 0
      ? `Registers start unknown. Reset is active for at least ${resetClocks} edge(s) of every clock, and then ends for good.`
      : "There is no reset. Registers start unknown, unless they have a power-up value.",
    "Clocks tick in any order and at any rate. No register goes metastable.",
    "Large memories and vendors' cells give any data.",
  ];
}
