/** Finds the changes that make a refused design work. A cure is offered only after it has been tried. */
import type { Changes } from "./draft.js";
import { upTo } from "./numbers.js";

export interface Cure {
  /** As in "lower gray.bits to 3". */
  readonly text: string;
  readonly changes: Changes;
}

/** One kind of cure in `count` strengths, from the mildest on. If one strength works, the stronger ones mostly do. */
export interface Remedy {
  readonly count: number;
  /** Set if any strength may work where the next does not, so that each must be tried. */
  readonly uneven?: boolean;
  cure(strength: number): Cure;
}

export type Works = (changes: Changes) => boolean;

export function remedyOf(cures: readonly Cure[]): Remedy {
  return { count: cures.length, uneven: true, cure: (strength) => cures[strength] };
}

export function setting(verb: "raise" | "lower" | "set", path: string, value: number | string): Cure {
  return { text: `${verb} ${path} to ${JSON.stringify(value)}`, changes: { [path]: value } };
}

/** The mildest strength that works. */
function mildest({ count, uneven, cure }: Remedy, works: Works): Cure | undefined {
  if (uneven)
    return upTo(Math.max(0, count))
      .map(cure)
      .find(({ changes }) => works(changes));
  if (count < 1 || !works(cure(count - 1).changes)) return undefined;
  let [failing, working] = [-1, count - 1];
  while (working - failing > 1) {
    const middle = Math.round((working + failing) / 2);
    if (works(cure(middle).changes)) working = middle;
    else failing = middle;
  }
  return cure(working);
}

export function together(cures: readonly (Cure | undefined)[]): Cure {
  const present = cures.filter((cure) => cure !== undefined);
  if (present.length === 1) return present[0];
  const changes: Changes = Object.assign({}, ...present.map((cure) => cure.changes));
  const settings = Object.entries(changes).map(([path, value]) => `${path}=${value}`);
  return { text: `set ${settings.join(" and ")} together`, changes };
}

/** Starts from every remedy at its strongest. Then drops or weakens each, the last first, as far as the design still works. */
function combination(remedies: readonly Remedy[], works: Works): Cure | undefined {
  const cures: (Cure | undefined)[] = remedies.map(({ count, cure }) => cure(count - 1));
  if (!works(together(cures).changes)) return undefined;
  for (const index of upTo(remedies.length).reverse()) {
    const others = together(cures.with(index, undefined)).changes;
    cures[index] = works(others) ? undefined : mildest(remedies[index], (changes) => works({ ...others, ...changes }));
  }
  return together(cures);
}

/** Each remedy that works alone or, if none does, some that work together. */
export function findCures(remedies: readonly Remedy[], works: Works): Cure[] {
  const offered = remedies.filter(({ count }) => count > 0);
  const alone = offered.map((remedy) => mildest(remedy, works)).filter((cure) => cure !== undefined);
  const combined = alone.length > 0 ? undefined : combination(offered, works);
  return combined ? [combined] : alone;
}

export function showCures(cures: readonly Cure[]): string {
  return cures.map(({ text }) => text).join(", or ");
}
