import { basename, join } from "node:path";
import { InputError } from "../config/errors.js";
import { see, showWithoutSimulator } from "../model/eye.js";
import type { Picture } from "../model/picture.js";
import { encodePng } from "../model/pictures/index.js";
import { checkOutputFolder, type OutputFile, writeOutputFolder } from "../output/folder.js";
import type { DesignSource } from "../plan/load.js";
import type { Plan } from "../plan/plan.js";
import { type ComparedDesign, compareReport } from "../report/compare.js";
import { type DesignFigures, designFigures, FIGURE_KEYS, FIGURES, showFigure } from "../report/figures.js";
import { picturesOf } from "./design.js";
import { openPlan } from "./open-plan.js";
import type { RunOptions } from "./options.js";

export interface CompareOptions extends RunOptions {
  /** The output folder: out/compare unless given. */
  readonly out?: string;
  /** A picture file to show on every design, in place of the test card. Each design's is written as seen-N.png. */
  readonly image?: string;
  /** Each is "key.path=a,b". Every design is tried with every combination of these values. */
  readonly vary?: readonly string[];
}

export interface CompareResult {
  /** In the order given. `design` is the file or preset, or a config's name, and then any values that were varied. */
  readonly designs: readonly (DesignFigures & { readonly design: string })[];
  readonly out: string;
  /** Paths within `out`. */
  readonly files: readonly string[];
}

const MOST_COMBINATIONS = 32;

/** The settings for each combination of the varied values. The first key changes slowest. */
function combinations(vary: readonly string[]): string[][] {
  return vary.reduce<string[][]>(
    (earlier, text) => {
      const [, key, values] = /^([^=]+)=([^,]+(?:,[^,]+)*)$/.exec(text) ?? [];
      if (!key) throw new InputError(`--vary ${text}: give a key and its values, as in --vary drive.lines=1,7`);
      const all = earlier.flatMap((settings) => values.split(",").map((value) => [...settings, `${key}=${value}`]));
      if (all.length <= MOST_COMBINATIONS) return all;
      throw new InputError(`--vary makes more than ${MOST_COMBINATIONS} combinations: give fewer keys or values.`);
    },
    [[]],
  );
}

/** Among several designs, a refusal must say which one it is about. */
function openLabelled(source: DesignSource, label: string, options: RunOptions): Plan {
  try {
    return openPlan(source, options);
  } catch (error) {
    if (!(error instanceof InputError) || error.message.includes(label)) throw error;
    throw new InputError(`${label}: ${error.message}`, { cause: error });
  }
}

/** Of an animation, the last frame, as in `sim`. */
async function pictureFor(plan: Plan, image?: string, onProgress?: RunOptions["onProgress"]): Promise<Picture> {
  const frames = await picturesOf(plan, image, onProgress);
  return frames[frames.length - 1];
}

/** Sets designs side by side, from their plans and the golden model. No simulator runs. `set` applies to each. */
export async function compare(sources: readonly DesignSource[], options: CompareOptions = {}): Promise<CompareResult> {
  const { set = [], vary = [], image, out = join("out", "compare"), onProgress } = options;
  if (sources.length === 0) throw new InputError("There is nothing to compare: name config files or presets.");
  checkOutputFolder(out);
  const planned = sources.flatMap((source, index) =>
    combinations(vary).map((varied) => {
      const name = typeof source === "string" ? source : (source.name ?? `design ${index + 1}`);
      const label = [sources.length > 1 || varied.length === 0 ? name : [], varied].flat().join(" ");
      return { label, plan: openLabelled(source, label, { ...options, set: [...set, ...varied] }) };
    }),
  );

  const compared: ComparedDesign[] = [];
  const files: Record<string, OutputFile> = {};
  for (const [index, { label, plan }] of planned.entries()) {
    const picture = await pictureFor(plan, image, onProgress);
    onProgress?.("Modelling", index / planned.length);
    const sight = see(plan, showWithoutSimulator(plan, picture));
    compared.push({ label, plan, sight });
    if (image !== undefined && sight.picture) files[`seen-${index + 1}.png`] = await encodePng(sight.picture.seen);
  }
  const pictureName = image === undefined ? "the test card" : basename(image);
  files["report.html"] = compareReport(compared, await pictureFor(planned[0].plan, image), pictureName);
  await writeOutputFolder(out, "compare", files, image === undefined ? [] : [image]);
  const designs = compared.map(({ label, plan, sight }) => ({ design: label, ...designFigures(plan, sight) }));
  return { designs, out, files: Object.keys(files) };
}

/** For people: a row for each figure, and a column for each design. */
export function comparisonRows({ designs }: CompareResult): string[][] {
  return [
    ["", ...designs.map(({ design }) => design)],
    ...FIGURE_KEYS.map((key) => [FIGURES[key].label, ...designs.map((figures) => showFigure(figures, key))]),
  ];
}
