/** Tells a design that does not fit its board why not, what would cure it there, and on which boards it fits as it is. */
import type { Board } from "../../boards/board.js";
import { InputError } from "../../config/errors.js";
import { forgottenUnit, sizeRemedies, slowShiftClock, speedRemedies } from "../../plan/advice.js";
import { DoesNotFit } from "../../plan/board.js";
import { type Cure, findCures, type Remedy, remedyOf, setting, showCures, type Works } from "../../plan/cures.js";
import { type Draft, rewritten } from "../../plan/draft.js";
import { planOrRefusal } from "../../plan/plan.js";
import { missReasons } from "./choices.js";
import { boardsThatFit, fitsBoard, type Search } from "./search.js";
import type { Miss, Trials } from "./trial.js";

const CHOSEN_KEYS = ["memory.kind", "memory.pixelsPerWord", "clock.hz"];

/** Leaving a key to the plan. */
function removals({ written }: Draft): Remedy[] {
  return CHOSEN_KEYS.filter((key) => written.has(key)).map((key) =>
    remedyOf([{ text: `remove ${key}`, changes: { [key]: undefined } }]),
  );
}

function pinRemedies({ config: { input, gray } }: Draft): Remedy[] {
  const bits = input.bits ?? gray.bits ?? 1;
  const fewerBits = Array.from({ length: bits - 1 }, (_, fewer) => setting("lower", "input.bits", bits - 1 - fewer));
  const serial: Cure = setting("set", "input.kind", "spi");
  return [{ ...remedyOf(fewerBits), uneven: false }, remedyOf([serial])];
}

/** A module's lanes are a fact of the panel, and so may be any that the user wrote. */
function narrowerBus({ config: { panel }, written }: Draft): Remedy {
  const counts = panel.interface === "mls" && !written.has("panel.lanes") ? [3, 2, 1] : [];
  return remedyOf(counts.map((lanes) => setting("lower", "panel.lanes", lanes)));
}

/** Multi-line drive is the default, and takes many more pins than the module that most people have. */
function forgottenInterface(draft: Draft, fits: (draft: Draft) => boolean): string | false {
  const isLikely = !draft.written.has("panel.interface") && fits(rewritten(draft, { "panel.interface": "stn" }));
  return (
    isLikely &&
    'If the panel is an ordinary module, add "interface": "stn" to "panel", and it fits. The default is for multi-line drivers.'
  );
}

function reasonLines(misses: Search["misses"]): string[] {
  const reasons = new Set([...misses.values()].map((miss) => miss.reason()));
  return reasons.size === 1 ? [...reasons] : missReasons(misses);
}

export function refusal(draft: Draft, board: Board, { misses }: Search, trials: Trials): InputError {
  const [first] = misses.values();
  const lacks = (lack: Miss["lack"]): boolean => [...misses.values()].some((miss) => miss.lack === lack);
  const question = !first.plan && forgottenUnit(draft.config);
  if (question) return new InputError(`${question} ${first.reason()}`);
  if (first.lack === "rule") return new InputError(first.reason());

  const fits = (cured: Draft): boolean => fitsBoard(cured, board, trials);
  const meantAModule = lacks("pins") && forgottenInterface(draft, fits);
  const remedies = [
    ...removals(draft),
    ...(lacks("speed") ? speedRemedies(draft.config) : []),
    ...sizeRemedies(draft.config),
    ...(lacks("pins") ? pinRemedies(draft) : []),
    ...(lacks("pins") && !meantAModule ? [narrowerBus(draft)] : []),
  ];
  const works: Works = (changes) => fits(rewritten(draft, changes));
  const cures = findCures(remedies, works);
  const withoutBoard = planOrRefusal({ ...draft.config, board: undefined });
  const others = boardsThatFit(draft, trials, board);
  const message = [
    `The design does not fit the ${board.title}.`,
    ...reasonLines(misses).map((line) => `  ${line}`),
    meantAModule,
    cures.length > 0 ? `To make it fit, ${showCures(cures)}.` : slowShiftClock(draft.config, works),
    others.length > 0 ? `As it is, it fits ${others.join(", ")}.` : "As it is, it fits none of the boards.",
  ]
    .filter(Boolean)
    .join("\n");

  // A design that cannot work anywhere is bad input, whatever the board.
  const worksElsewhere = others.length > 0 || !(withoutBoard instanceof InputError);
  if (!first.plan && !worksElsewhere) return new InputError(message);
  const { ramBlocks = 0, spramBlocks = 0 } = first.plan ? trials.usageOf(first.plan, board) : {};
  return new DoesNotFit(message, board, { ramBlocks, spramBlocks });
}
