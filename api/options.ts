import { join } from "node:path";
import { checkOutputFolder } from "../output/folder.js";
import type { Plan } from "../plan/plan.js";

export interface DesignOptions {
  /** Changes to the config, each as "key.path=value". */
  readonly set?: readonly string[];
  /** Sets the config key `board`. */
  readonly board?: string;
}

export interface RunOptions extends DesignOptions {
  /** The output folder: out/<name> unless given. */
  readonly out?: string;
  /** Hears each step of a long run and, where that is known, the share of it that is done. */
  readonly onProgress?: (step: string, share?: number) => void;
}

/** Refuses a folder that cannot be written, before any long work. */
export function outputFolder({ name }: Pick<Plan, "name">, { out = join("out", name) }: RunOptions): string {
  checkOutputFolder(out);
  return out;
}

export function inFolder<Contents>(
  folder: string,
  files: Readonly<Record<string, Contents>>,
): Record<string, Contents> {
  return Object.fromEntries(Object.entries(files).map(([name, contents]) => [`${folder}/${name}`, contents]));
}

/** The frequency of each clock port. */
export function clocksOf({ clockHz, input }: Plan): Record<string, number> {
  return { clk: clockHz, ...input.clocks };
}
