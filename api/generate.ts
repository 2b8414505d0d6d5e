import type { Design } from "../hdl/index.js";
import { noisePicture } from "../model/pictures/noise.js";
import { type BindingsWriter, startBindingsWriter } from "../output/bindings-thread.js";
import { cHeaderFiles } from "../output/c-header.js";
import { constraintFiles } from "../output/constraints.js";
import { writeOutputFolder } from "../output/folder.js";
import type { DesignSource } from "../plan/load.js";
import { tapeTooLong } from "../sim/tape-size.js";
import { architectureOf, withDrivers } from "./architectures.js";
import { designWith, ownPicture } from "./design.js";
import { openPlan } from "./open-plan.js";
import { clocksOf, inFolder, outputFolder, type RunOptions } from "./options.js";

export interface GenerateResult {
  readonly top: string;
  readonly out: string;
  /** Paths within `out`. */
  readonly files: readonly string[];
}

/** Writes the Verilog to `rtl/`, and beside it a testbench, typed bindings and files for other tools. */
export async function generate(source: DesignSource, options: RunOptions = {}): Promise<GenerateResult> {
  const bindings = startBindingsWriter();
  const plan = openPlan(source, options);
  const out = outputFolder(plan, options);
  const picture = plan.input.buildsPictureIn ? await ownPicture(plan, options.onProgress) : noisePicture(plan.panel);
  const controller = designWith(plan, picture);
  const whole = withDrivers(plan, controller);
  const design = { ...controller, files: whole.files };
  const circuit = circuitFiles(design, bindings);
  const tooLong = tapeTooLong(plan);
  if (tooLong) options.onProgress?.(`Warning: no testbench is written. ${tooLong}`);
  const testbench = tooLong
    ? {}
    : inFolder("testbench", architectureOf(plan).testbench(plan, { controller, whole }, picture));
  const files = {
    ...testbench,
    ...cHeaderFiles(plan),
    ...constraintFiles(design, clocksOf(plan), Object.keys(testbench)),
    ...(await circuit),
  };
  await writeOutputFolder(out, "generate", files);
  return { top: design.top, out, files: Object.keys(files) };
}

/** Writes a circuit of your own, from `elaborate` in `orthoscan/hdl`: its Verilog to `rtl/`, and its typed bindings. */
export async function writeDesign(design: Design, out: string): Promise<GenerateResult> {
  const files = await circuitFiles(design, startBindingsWriter());
  await writeOutputFolder(out, "generate", files);
  return { top: design.top, out, files: Object.keys(files) };
}

async function circuitFiles(
  { top, files, ports, properties }: Design,
  bindings: BindingsWriter,
): Promise<Record<string, string>> {
  return { ...inFolder("rtl", files), [`${top}.bindings.ts`]: await bindings(top, ports, properties) };
}
