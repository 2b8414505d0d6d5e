import { readUserFile } from "../config/user-file.js";
import { writeOutputFolder } from "../output/folder.js";
import { type DesignSource, loadPlan } from "../plan/load.js";
import { type SynthResult, synthesize as synthesizeDesign } from "../synth/index.js";
import { withDrivers } from "./architectures.js";
import { designWith, ownPicture } from "./design.js";
import { clocksOf, inFolder, outputFolder, type RunOptions } from "./options.js";

export interface SynthesizeOptions extends RunOptions {
  /** With a board, or a pin file, a bitstream is written. */
  readonly board?: string;
  /** The path of a pin file, which needs `device` and `oscillatorHz`. */
  readonly pcf?: string;
  readonly oscillatorHz?: number;
  /** The board's; else hx8k, or up5k for a design with SPRAM. */
  readonly device?: string;
  readonly package?: string;
  readonly seed?: number;
  /** Use the Yosys and nextpnr on PATH, not npm's. */
  readonly systemTools?: boolean;
}

export interface SynthesizeResult extends Omit<SynthResult, "files"> {
  readonly out: string;
  /** Paths within `out`. */
  readonly files: readonly string[];
}

/** Size and speed on an iCE40, and for a board a bitstream. Not to fit, or to miss timing, is a result. */
export async function synthesize(source: DesignSource, options: SynthesizeOptions = {}): Promise<SynthesizeResult> {
  const { board, oscillatorHz, seed, onProgress } = options;
  const plan = loadPlan(source, options.set);
  const out = outputFolder(plan, options);
  const pcf = options.pcf === undefined ? undefined : readUserFile(options.pcf, "pin file", 1).toString("utf8");
  const design = designWith(plan, await ownPicture(plan));
  const device = options.device ?? (plan.memory.kind === "spram" && board === undefined ? "up5k" : undefined);
  const target = { board, pcf, oscillatorHz, device, package: options.package };
  const result = await synthesizeDesign({
    design,
    clocks: clocksOf(plan),
    ...target,
    seed,
    system: options.systemTools,
    onProgress,
  });
  const files = { ...inFolder("rtl", withDrivers(plan, design).files), ...result.files };
  await writeOutputFolder(out, "synth", files, [options.pcf ?? []].flat());
  return { ...result, out, files: Object.keys(files) };
}
