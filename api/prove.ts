import type { Design, Module } from "../hdl/index.js";
import { formalDesign } from "../output/circuit.js";
import { writeOutputFolder } from "../output/folder.js";
import type { DesignSource } from "../plan/load.js";
import { readVerilogFiles } from "../sim/rtl-folder.js";
import { type ProveResult as Proofs, proveDesign as proveAssertions } from "../synth/prove/index.js";
import { designWith, ownPicture } from "./design.js";
import { openPlan } from "./open-plan.js";
import { outputFolder, type RunOptions } from "./options.js";

export interface ProveOptions extends RunOptions {
  /** How many clocks from reset to search for what induction leaves open. */
  readonly depth?: number;
}

export interface ProveDesignOptions extends Pick<ProveOptions, "out" | "depth" | "onProgress"> {
  /** Verilog files that define the design's `Extern` modules. The outputs of one that is left out may be anything. */
  readonly sources?: readonly (string | URL)[];
}

export interface ProveResult extends Omit<Proofs, "files"> {
  readonly out: string;
  /** A waveform for each failure, as paths within `out`. */
  readonly files: readonly string[];
}

/** Two, so that a clock domain that gets its reset through a register is reset too. */
const RESET_CLOCKS = 2;

/** Proves the assertions that stand beside the design's logic. A counterexample is a result, not an error. */
export async function prove(source: DesignSource, options: ProveOptions = {}): Promise<ProveResult> {
  const plan = openPlan(source, options);
  const out = outputFolder(plan, options);
  return proveDesign(designWith(plan, await ownPicture(plan), true), { ...options, out });
}

/** The same for a circuit of your own: a module, or a design that was elaborated with `formal: true`. */
export async function proveDesign(circuit: Module | Design, options: ProveDesignOptions = {}): Promise<ProveResult> {
  const { sources = [], depth, onProgress } = options;
  const design = formalDesign(circuit);
  const out = outputFolder({ name: design.top }, options);
  const files = { ...design.files, ...readVerilogFiles(sources) };
  const result = await proveAssertions({ ...design, files }, { resetClocks: RESET_CLOCKS, depth, onProgress });
  await writeOutputFolder(out, "prove", result.files);
  return { ...result, out, files: Object.keys(result.files) };
}
