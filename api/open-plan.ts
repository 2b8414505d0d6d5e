import { boardOf } from "../plan/board.js";
import { type Draft, rewritten } from "../plan/draft.js";
import { type DesignSource, loadDraft } from "../plan/load.js";
import { makePlan, type Plan } from "../plan/plan.js";
import { refusal } from "./fit/refusal.js";
import { type Search, searchBoard } from "./fit/search.js";
import { type TrialOptions, Trials } from "./fit/trial.js";
import type { DesignOptions } from "./options.js";

export interface OpenDesign {
  readonly plan: Plan;
  readonly draft: Draft;
  readonly trials: Trials;
  /** With a board: how the design was fitted to it. */
  readonly search?: Search;
}

/** The options as `--set` settings. */
export function settingsOf({ set = [], board }: DesignOptions): string[] {
  return board === undefined ? [...set] : [...set, `board=${JSON.stringify(board)}`];
}

/** Plans a design. With a board, it chooses what is left open, and throws `DoesNotFit` if no choice fits. */
export function fitDraft(draft: Draft, options: TrialOptions = {}): OpenDesign {
  const [board, trials] = [boardOf(draft.config), new Trials(options)];
  if (!board) return { plan: makePlan(draft.config), draft, trials };
  const search = searchBoard(draft, board, trials);
  if (!search.fit) throw refusal(draft, board, search, trials);
  return { plan: makePlan(search.fit.config), draft, trials, search };
}

export function openDesign(source: DesignSource, options: DesignOptions & TrialOptions = {}): OpenDesign {
  return fitDraft(loadDraft(source, settingsOf(options)), options);
}

/** The plan that every command works from. */
export function openPlan(source: DesignSource, options: DesignOptions & TrialOptions = {}): Plan {
  return openDesign(source, options).plan;
}

/** The same, for a run that shows `image`. A design that builds its picture in must be fitted to its board with that one. */
export function openPlanShowing(source: DesignSource, options: DesignOptions, image?: string): Plan {
  const draft = loadDraft(source, settingsOf(options));
  const { plan } = fitDraft(draft);
  if (image === undefined || !plan.board || !plan.input.buildsPictureIn) return plan;
  return fitDraft(rewritten(draft, { "input.file": image })).plan;
}
