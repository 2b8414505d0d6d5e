import { InputError } from "../../config/errors.js";
import { fastestClock } from "../../plan/board-clocks.js";
import { showHz } from "../../plan/numbers.js";
import type { Plan } from "../../plan/plan.js";
import type { OpenDesign } from "../open-plan.js";
import { blankWarnings } from "../picture-warnings.js";
import { type Choice, choicesOf } from "./choices.js";
import { boardsThatFit } from "./search.js";

/** The part of `plan`'s result that is about boards. The first six fields are null or empty without a board. */
export interface BoardSummary {
  readonly board: string | null;
  /** As synthesis will find them, with every queue, line buffer and ROM. */
  readonly ramBlocks: number | null;
  readonly spramBlocks: number | null;
  /** The pins that the user wires. Those of the board's own memory chip are not among them. */
  readonly headerPins: number | null;
  /** What the board has of each. */
  readonly available: { readonly ramBlocks: number; readonly spramBlocks: number; readonly headerPins: number } | null;
  /** What the plan chose for the keys that were left open, and why. */
  readonly choices: readonly Choice[];
  /** Without a board: those that the design fits. Null with a board, or if its picture file cannot be read. */
  readonly boards: readonly string[] | null;
  readonly warnings: readonly string[];
}

const NO_BOARD = { board: null, ramBlocks: null, spramBlocks: null, headerPins: null, available: null, choices: [] };

function pictureWarnings({ plan, trials }: OpenDesign): string[] {
  const decoded = trials.pictureOf(plan);
  return decoded ? [...decoded.warnings, ...blankWarnings(plan, `${plan.config.input.file}`, decoded.picture)] : [];
}

function clockWarnings({ clockHz, board }: Plan): string[] {
  if (!board || clockHz <= fastestClock(board)) return [];
  return [
    `${showHz(clockHz)} is more than most controllers reach on the ${board.device.title}. If synth misses it, lower clock.hz or remove it.`,
  ];
}

function withoutBoard(design: OpenDesign): BoardSummary {
  try {
    return {
      ...NO_BOARD,
      warnings: pictureWarnings(design),
      boards: boardsThatFit(design.draft, design.trials),
    };
  } catch (error) {
    // The rest of the plan holds even if the picture is not there yet.
    if (!(error instanceof InputError)) throw error;
    return { ...NO_BOARD, warnings: [`No board was tried: ${error.message}.`], boards: null };
  }
}

export function summarizeBoard(design: OpenDesign): BoardSummary {
  const { plan, draft, search, trials } = design;
  if (!plan.board || !search?.fit) return withoutBoard(design);
  const { name, device } = plan.board;
  const { ramBlocks, spramBlocks, pins } = trials.usageOf(search.fit.plan, plan.board);
  return {
    board: name,
    ramBlocks,
    spramBlocks,
    headerPins: pins.needed,
    available: { ramBlocks: device.ramBlocks, spramBlocks: device.spramBlocks, headerPins: pins.free },
    choices: choicesOf(draft, search.fit, search),
    boards: null,
    warnings: [...pictureWarnings(design), ...clockWarnings(plan)],
  };
}
