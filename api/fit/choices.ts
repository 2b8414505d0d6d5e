import { CLOCK_TOLERANCE } from "../../boards/clock.js";
import { madeClockHz } from "../../plan/board.js";
import { easierClock } from "../../plan/board-clocks.js";
import type { Draft } from "../../plan/draft.js";
import { MEMORY_KINDS } from "../../plan/memory/index.js";
import { showHz } from "../../plan/numbers.js";
import type { Search } from "./search.js";
import type { Fit } from "./trial.js";

/** A value that the user left open, and that the plan chose for the board. */
export interface Choice {
  /** A config key, such as "memory.kind". */
  readonly key: string;
  readonly value: string | number | boolean;
  /** For people to read. The wording may change. */
  readonly reason: string;
}

const DEFAULT = "The default.";

/** A line for each memory that did not fit. */
export function missReasons(misses: Iterable<[keyof typeof MEMORY_KINDS, { reason(): string }]>): string[] {
  return [...misses].map(([kind, miss]) => `With ${MEMORY_KINDS[kind].title}: ${miss.reason()}`);
}

export function choicesOf({ config: usual, written }: Draft, { config, plan }: Fit, { misses }: Search): Choice[] {
  const { kind } = plan.memory;
  const firstTry = misses.get(kind);
  const others = missReasons([...misses].filter(([missed]) => missed !== kind));
  const widthChanged = config.memory.pixelsPerWord !== usual.memory.pixelsPerWord && firstTry;

  const clockReason = (): string => {
    if (plan.clockHz === usual.clock.hz) return DEFAULT;
    const isNear = Math.abs(plan.clockHz / usual.clock.hz - 1) <= CLOCK_TOLERANCE;
    if (isNear) return `The nearest to the default, ${showHz(usual.clock.hz)}, that the board makes.`;
    if (plan.board && plan.clockHz === easierClock(plan.board, usual.clock.hz)) {
      return `It is fast enough, and ${showHz(usual.clock.hz)} is close to this FPGA's limit.`;
    }
    if (firstTry?.lack === "speed") return `The usual clock will not do. ${firstTry.reason()}`;
    if (plan.board && madeClockHz(plan.board, usual.clock.hz) === undefined)
      return `The board cannot make ${showHz(usual.clock.hz)}.`;
    return `The design does not work as well at ${showHz(usual.clock.hz)}.`;
  };
  return [
    { key: "memory.kind", value: kind, reason: kind === usual.memory.kind ? DEFAULT : others.join(" ") },
    {
      key: "memory.pixelsPerWord",
      value: plan.layout.pixelsPerWord,
      reason: widthChanged ? `The usual width does not fit. ${firstTry.reason()}` : DEFAULT,
    },
    { key: "memory.buffers", value: plan.layout.buffers, reason: DEFAULT },
    { key: "clock.hz", value: plan.clockHz, reason: clockReason() },
    ...(config.input.scroll === usual.input.scroll
      ? []
      : [{ key: "input.scroll", value: false, reason: `With scrolling: ${firstTry?.reason()}` }]),
  ].filter(({ key }) => !written.has(key));
}
