/** Looks for the memory, word width and clock with which a design fits a board. It changes nothing that the user wrote. */
import type { Board } from "../../boards/board.js";
import { BOARDS } from "../../boards/index.js";
import { InputError } from "../../config/errors.js";
import type { Config } from "../../config/schema.js";
import { madeClockHz } from "../../plan/board.js";
import { boardClocks, easierClock } from "../../plan/board-clocks.js";
import { changed, type Draft, forBoard, rewritten } from "../../plan/draft.js";
import { upTo } from "../../plan/numbers.js";
import type { Plan } from "../../plan/plan.js";
import { askedRefreshHz } from "../../plan/refresh.js";
import { showsTestCard } from "../../plan/test-card.js";
import { type Fit, frameBlocks, isFit, type Miss, type Question, type Trials } from "./trial.js";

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
function tighterWords(config: Config, usual: Plan, board: Board, trials: Trials): Config[] {
  const { layout, panel, gray } = usual;
  const { ramBlocks, blockRam } = board.device;
  if (panel.columns * panel.height * gray.storedBits * layout.buffers > ramBlocks * blockRam.bits) return [];
  return upTo(WIDEST_WORD_PIXELS)
    .map((index) => changed(config, { "memory.pixelsPerWord": index + 1 }))
    .flatMap((candidate) => {
      const plan = trials.plan(candidate, board);
      return plan instanceof InputError
        ? []
        : [{ candidate, blocks: frameBlocks(plan) + Number(plan.schedule.lineBuffer !== undefined) }];
    })
    .filter(({ blocks }) => blocks <= ramBlocks && blocks < frameBlocks(usual))
    .sort((a, b) => a.blocks - b.blocks)
    .slice(0, WIDTHS_TRIED)
    .map(({ candidate }) => candidate);
}

class BoardSearch {
  readonly misses = new Map<MemoryKindName, Miss>();
  /** The memories with which the design lacks room or pins. No other clock is tried with them. */
  private readonly ruledOut = new Set<MemoryKindName>();

  constructor(
    private readonly draft: Draft,
    private readonly board: Board,
    private readonly trials: Trials,
    private readonly question: Question,
  ) {}

  run(): Fit | undefined {
    const base = forBoard(this.draft, this.board);
    const [usualHz, ...otherRates] = clocks(this.draft, this.board);
    const usual = this.attempt(changed(base, { "clock.hz": usualHz }));
    if (usual) return usual;
    const easierHz = otherRates.length > 0 ? easierClock(this.board, usualHz) : undefined;
    const rates = [...new Set([easierHz ?? usualHz, usualHz, ...otherRates])];
    // A default refresh rate may fall, but only if no memory and no clock reaches it. Then the highest rate wins.
    const atFullRate = this.question === "usage" || base.drive.refreshHz !== undefined;
    const full = changed(base, { "drive.refreshHz": askedRefreshHz(base) });
    const [reaching] = atFullRate ? this.fits(full, rates) : [];
    if (reaching || base.drive.refreshHz !== undefined) return reaching;
    if (this.question === "fits") return this.fits(base, rates).next().value;
    return [...this.fits(base, rates)].sort((a, b) => b.plan.refreshHz - a.plan.refreshHz)[0];
  }

  /** Each memory and clock with which the config fits, in order of preference. */
  private *fits(config: Config, rates: readonly number[]): Generator<Fit, undefined> {
    for (const kind of memoryKinds(this.draft, this.board)) {
      for (const hz of rates) {
        if (this.ruledOut.has(kind)) break;
        const fit = this.attempt(changed(config, { "memory.kind": kind, "clock.hz": hz }));
        if (fit) yield fit;
      }
    }
  }

  /** With the config's own word width first, and then with others. */
  private attempt(config: Config): Fit | undefined {
    const { board, trials, question } = this;
    const { kind } = config.memory;
    const first = trials.attempt(config, board, question);
    if (isFit(first)) return first;
    const isFirstMiss = !this.misses.has(kind);
    const miss = (isFirstMiss && first.lack === "speed" && this.pinsMiss(config)) || first;
    if (isFirstMiss) this.misses.set(kind, miss);
    for (const other of this.otherWidths(config, miss)) {
      const outcome = trials.attempt(other, board, question);
      if (isFit(outcome)) return outcome;
    }
    if (miss.lack === "room" || miss.lack === "pins") this.ruledOut.add(kind);
    return undefined;
  }

  /** A design that is too slow may lack pins too, and then no clock can help. At a crawl, it shows whether it does. */
  private pinsMiss(config: Config): Miss | false {
    const plan = this.trials.plan(changed(config, { "drive.refreshHz": 1, "input.frameHz": 1 }), this.board);
    return (
      !(plan instanceof InputError) &&
      this.trials.lacksPins(plan, this.board) &&
      this.trials.miss("pins", plan, this.board)
    );
  }

  private otherWidths(config: Config, { lack, plan }: Miss): Config[] {
    if (this.draft.written.has("memory.pixelsPerWord") || lack === "pins") return [];
    if (plan && frameBlocks(plan) > 0) return tighterWords(config, plan, this.board, this.trials);
    return config.memory.pixelsPerWord ? [changed(config, { "memory.pixelsPerWord": undefined })] : [];
  }
}

/** Scrolling deepens the SPI queue. It is given up last, so that a frame that only just fits the block RAM still does. */
function fitWithoutScrolling(
  draft: Draft,
  board: Board,
  trials: Trials,
  question: Question,
  misses: Search["misses"],
): Fit | undefined {
  const mayHelp = [...misses.values()].some(({ lack, plan }) => lack === "room" && plan?.input.spi?.scroll);
  if (!mayHelp || draft.written.has("input.scroll")) return undefined;
  return new BoardSearch(rewritten(draft, { "input.scroll": false }), board, trials, question).run();
}

export function searchBoard(draft: Draft, board: Board, trials: Trials, question: Question = "usage"): Search {
  const search = new BoardSearch(draft, board, trials, question);
  const fit = search.run() ?? fitWithoutScrolling(draft, board, trials, question, search.misses);
  return { fit, misses: search.misses };
}

export function fitsBoard(draft: Draft, board: Board, trials: Trials): boolean {
  return searchBoard(draft, board, trials, "fits").fit !== undefined;
}

/** The names of the boards on which a design fits. */
export function boardsThatFit(draft: Draft, trials: Trials, except?: Board): string[] {
  return BOARDS.filter((board) => board !== except && fitsBoard(draft, board, trials)).map(({ name }) => name);
}
