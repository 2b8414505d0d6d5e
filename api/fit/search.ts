/** Looks for the memory, word width and clock with which a design fits a board. It changes nothing that the user wrote. */
import type { Board } from "../../boards/board.js";
import { BOARDS } from "../../boards/index.js";
import { InputError } from "../../config/errors.js";
import type { Config } from "../../config/schema.js";
import { madeClockHz } from "../../plan/board.js";
import { boardClocks } from "../../plan/board-clocks.js";
import { changed, type Draft, forBoard } from "../../plan/draft.js";
import { total, upTo } from "../../plan/numbers.js";
import { type Plan, planOrRefusal } from "../../plan/plan.js";
import { askedRefreshHz } from "../../plan/refresh.js";
import { showsTestCard } from "../../plan/test-card.js";
import { type Fit, frameBlocks, isFit, type Miss, type Trials } from "./trial.js";

type MemoryKindName = Config["memory"]["kind"];

export interface Search {
  readonly fit?: Fit;
  /** For each memory that was tried and did not fit at first, why not. */
  readonly misses: ReadonlyMap<MemoryKindName, Miss>;
}

/** Of the word widths that pack a frame best, this many are built and counted. */
const WIDTHS_TRIED = 3;
const WIDEST_WORD_PIXELS = 32;

/** In order of preference: what is inside the FPGA comes before a chip beside it. */
function memoryKinds({ config, written }: Draft, { device, memory }: Board): MemoryKindName[] {
  if (written.has("memory.kind") || config.lowPower) return [config.memory.kind];
  return [
    config.memory.kind,
    ...(showsTestCard(config) ? (["none"] as const) : []),
    ...(device.spramBlocks > 0 ? (["spram"] as const) : []),
    ...(memory ? [memory.chip.kind] : []),
  ];
}

function clocks({ config: { clock, lowPower }, written }: Draft, board: Board): number[] {
  // The low-power module's clock is part of its design: it is slow on purpose.
  if (written.has("clock.hz") || lowPower) return [clock.hz];
  return [...new Set([madeClockHz(board, clock.hz) ?? [], boardClocks(board)].flat())];
}

/** The config with each of the word widths that put its frame in the fewest block RAMs. */
function tighterWords(config: Config, { layout, panel, gray }: Plan, { device }: Board): Config[] {
  const leastBits = panel.columns * panel.height * gray.storedBits * layout.buffers;
  if (leastBits > device.ramBlocks * device.blockRam.bits) return [];
  return upTo(WIDEST_WORD_PIXELS)
    .map((index) => changed(config, { "memory.pixelsPerWord": index + 1 }))
    .flatMap((candidate) => {
      const plan = planOrRefusal(candidate);
      return plan instanceof InputError
        ? []
        : [{ candidate, blocks: frameBlocks(plan) + Number(plan.schedule.lineBuffer !== undefined) }];
    })
    .filter(({ blocks }) => blocks <= device.ramBlocks)
    .sort((a, b) => a.blocks - b.blocks)
    .slice(0, WIDTHS_TRIED)
    .map(({ candidate }) => candidate);
}

export function searchBoard(draft: Draft, board: Board, trials: Trials): Search {
  const base = forBoard(draft, board);
  const widthIsOpen = !draft.written.has("memory.pixelsPerWord");
  const misses = new Map<MemoryKindName, Miss>();

  /** With the config's own word width first, and then with others. */
  const attempt = (config: Config): Fit | Miss => {
    const first = trials.attempt(config, board);
    if (isFit(first)) return first;
    if (!misses.has(config.memory.kind)) misses.set(config.memory.kind, first);
    if (!widthIsOpen) return first;
    const freed = config.memory.pixelsPerWord ? [changed(config, { "memory.pixelsPerWord": undefined })] : [];
    const packs = first.lack === "room" && first.plan && frameBlocks(first.plan) > 0;
    for (const other of packs && first.plan ? tighterWords(config, first.plan, board) : freed) {
      const outcome = trials.attempt(other, board);
      if (isFit(outcome)) return outcome;
    }
    return first;
  };

  const rates = clocks(draft, board);
  const usual = attempt(changed(base, { "clock.hz": rates[0] }));
  if (isFit(usual)) return { fit: usual, misses };
  // Only speed depends on the clock. A memory that lacks anything else is not tried again.
  const ruledOut = new Set(usual.lack === "speed" ? [] : [base.memory.kind]);
  // A default refresh rate may fall, but only if no memory and no clock reaches it.
  for (const refreshHz of new Set([askedRefreshHz(base), base.drive.refreshHz])) {
    for (const kind of memoryKinds(draft, board)) {
      for (const hz of rates) {
        if (ruledOut.has(kind)) break;
        const outcome = attempt(changed(base, { "memory.kind": kind, "clock.hz": hz, "drive.refreshHz": refreshHz }));
        if (isFit(outcome)) return { fit: outcome, misses };
        if (outcome.lack !== "speed") ruledOut.add(kind);
      }
    }
  }
  return { misses };
}

/** The names of those of `boards` on which a design fits. */
export function boardsThatFit(draft: Draft, trials: Trials, boards: readonly Board[]): string[] {
  return boards.filter((board) => searchBoard(draft, board, trials).fit).map(({ name }) => name);
}

/** The boards with enough pins for the panel and the memory of a plan. Only those are worth a search. */
export function boardsWithPinsFor({ pins, memory }: Plan): Board[] {
  const panelPins = total(pins.map(({ width }) => width));
  return BOARDS.filter(
    (board) => panelPins + (board.memory?.chip.kind === memory.kind ? 0 : memory.pinCount) <= board.pins.length,
  );
}
