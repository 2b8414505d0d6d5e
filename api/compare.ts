import { join } from "node:path";
import { InputError } from "../config/errors.js";
import { frameResponse } from "../model/response.js";
import { checkOutputFolder, writeOutputFolder } from "../output/folder.js";
import type { DesignSource } from "../plan/load.js";
import type { Plan } from "../plan/plan.js";
import { compareReport } from "../report/compare.js";
import { type DesignFigures, designFigures, FIGURE_KEYS, FIGURES } from "../report/figures.js";
import { openPlan } from "./open-plan.js";
import type { DesignOptions } from "./options.js";

export interface CompareOptions extends DesignOptions {
  /** The output folder: out/compare unless given. */
  readonly out?: string;
}

export interface CompareResult {
  /** In the order given. `design` is the file or preset, or a config's name. */
  readonly designs: readonly (DesignFigures & { readonly design: string })[];
  readonly out: string;
  /** Paths within `out`. */
  readonly files: readonly string[];
}

/** Among several designs, a refusal must say which one it is about. */
function loadLabelled(source: DesignSource, label: string, settings?: readonly string[]): Plan {
  try {
    return openPlan(source, { set: settings });
  } catch (error) {
    if (!(error instanceof InputError) || error.message.includes(label)) throw error;
    throw new InputError(`${label}: ${error.message}`, { cause: error });
  }
}

/** Sets designs side by side, from their plans and the golden model. No simulator runs. `set` applies to each. */
export async function compare(
  sources: readonly DesignSource[],
  { set, out = join("out", "compare") }: CompareOptions = {},
): Promise<CompareResult> {
  if (sources.length === 0) throw new InputError("There is nothing to compare: name config files or presets.");
  checkOutputFolder(out);
  const compared = sources
    .map((source, index) => {
      const label = typeof source === "string" ? source : (source.name ?? `design ${index + 1}`);
      return { label, plan: loadLabelled(source, label, set) };
    })
    .map(({ label, plan }) => ({ label, plan, figures: designFigures(plan, frameResponse(plan)) }));
  const files = { "report.html": compareReport(compared) };
  await writeOutputFolder(out, "compare", files);
  const designs = compared.map(({ label, figures }) => ({ design: label, ...figures }));
  return { designs, out, files: Object.keys(files) };
}

/** For people: a row for each figure, and a column for each design. */
export function comparisonRows({ designs }: CompareResult): string[][] {
  return [
    ["", ...designs.map(({ design }) => design)],
    ...FIGURE_KEYS.map((key) => [FIGURES[key].label, ...designs.map((figures) => FIGURES[key].show(figures[key]))]),
  ];
}
