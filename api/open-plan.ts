import { type DesignSource, loadPlan } from "../plan/load.js";
import type { Plan } from "../plan/plan.js";
import type { DesignOptions } from "./options.js";

/** The options as `--set` settings. */
export function settingsOf({ set = [], board }: DesignOptions): string[] {
  return board === undefined ? [...set] : [...set, `board=${JSON.stringify(board)}`];
}

/** The plan that every command works from. */
export function openPlan(source: DesignSource, options: DesignOptions = {}): Plan {
  return loadPlan(source, settingsOf(options));
}
