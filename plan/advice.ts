/** What to change when a design is refused. Every cure is planned, and offered only if it works. */
import { MOST_PIXELS_PER_WORD } from "../config/schema/memory.js";
import type { Config } from "../config/schema.js";
import { type Changes, changed } from "./draft.js";
import { grayNeeds } from "./gray-methods.js";
import { upTo } from "./numbers.js";
import { askedRefreshHz } from "./refresh.js";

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

/** Above this, the controller meets its timing on none of the FPGAs that it is built for. */
const FASTEST_CLOCK_HZ = 120e6;
/** Slower than these, a panel flickers and video stutters. A rate that is already low may still be halved. */
const SLOWEST_REFRESH_HZ = 40;
const SLOWEST_FRAME_HZ = 24;
const SRAM_GRADES_NS = [55, 45, 25, 20, 15, 12, 10];
/** The times of the fastest asynchronous SRAMs that are commonly sold. */
const FAST_SRAM = { accessNs: 10, writePulseNs: 8, releaseNs: 5 };

export function remedyOf(cures: readonly Cure[]): Remedy {
  return { count: cures.length, uneven: true, cure: (strength) => cures[strength] };
}

export function setting(verb: "raise" | "lower" | "set", path: string, value: number | string): Cure {
  return { text: `${verb} ${path} to ${JSON.stringify(value)}`, changes: { [path]: value } };
}

/** The whole numbers below `from`, down to `least`. */
function lowering(path: string, from: number, least: number): Remedy {
  const first = Math.ceil(from) - 1;
  return { count: first - Math.ceil(least) + 1, cure: (strength) => setting("lower", path, first - strength) };
}

/** Steps of about a hundredth of the present clock. */
export function fasterClock({ clock }: Config): Remedy {
  const grain = 10 ** Math.max(0, Math.floor(Math.log10(clock.hz)) - 2);
  const first = Math.floor(clock.hz / grain) + 1;
  return {
    count: Math.floor(FASTEST_CLOCK_HZ / grain) - first + 1,
    cure: (strength) => setting("raise", "clock.hz", (first + strength) * grain),
  };
}

function widerWord({ memory: { pixelsPerWord = MOST_PIXELS_PER_WORD } }: Config): Remedy {
  const widths = upTo(MOST_PIXELS_PER_WORD + 1).slice(pixelsPerWord + 1);
  return remedyOf(widths.map((width) => setting("raise", "memory.pixelsPerWord", width)));
}

/** A module's bus is a fact of the module. Only somebody who builds multi-line drivers can widen theirs. */
function widerBus({ panel }: Config): Remedy {
  const counts = panel.interface === "mls" ? [8, 12, 16, 24, 32, 48] : [];
  return remedyOf(counts.filter((n) => n > (panel.lanes ?? 4)).map((n) => setting("raise", "panel.lanes", n)));
}

/** Cures that take another SRAM. They do not apply to a chip that is soldered to a board. */
export function betterChips({ memory: { kind, sram } }: Config): Remedy[] {
  if (kind !== "sram") return [];
  const withChip = (chip: string, { text, changes }: Cure): Cure => ({ text: `${text} (${chip})`, changes });
  const sooner = SRAM_GRADES_NS.filter((ns) => ns < sram.accessNs).map((ns) =>
    setting("lower", "memory.sram.accessNs", ns),
  );
  const fastest = Object.entries(FAST_SRAM)
    .filter(([key, ns]) => ns < sram[key as keyof typeof FAST_SRAM])
    .map(([key, ns]) => setting("lower", `memory.sram.${key}`, ns));
  const faster = fastest.length > 0 ? [...sooner, together(fastest)] : [];
  const wider = [16, 32, 48, 64]
    .filter((bits) => bits > sram.dataBits)
    .map((bits) => setting("raise", "memory.sram.dataBits", bits));
  return [
    remedyOf(faster.map((cure) => withChip("a faster chip", cure))),
    remedyOf(wider.map((cure) => withChip("a wider chip, or several side by side", cure))),
  ];
}

/** The cures that any user can follow, with those that cost the picture least first. */
export function configRemedies(config: Config): Remedy[] {
  const { memory, input, gray } = config;
  const [refreshHz, frameHz] = [askedRefreshHz(config), input.frameHz ?? 60];
  return [
    widerWord(config),
    widerBus(config),
    { ...lowering("memory.buffers", memory.buffers ?? 1, 1), uneven: true },
    lowering("drive.refreshHz", refreshHz, Math.min(SLOWEST_REFRESH_HZ, refreshHz / 2)),
    lowering("input.frameHz", frameHz, Math.min(SLOWEST_FRAME_HZ, frameHz / 2)),
    { ...lowering("gray.bits", gray.bits ?? (grayNeeds(config).levels ? 4 : 1), 1), uneven: true },
  ];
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

function together(cures: readonly (Cure | undefined)[]): Cure {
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

/** A question about a frequency so low that its unit must have been forgotten, or "". */
export function forgottenUnit({ panel, clock, input }: Config): string {
  const rates = {
    "panel.timing.maxShiftHz": panel.timing.maxShiftHz,
    "clock.hz": clock.hz,
    "input.spiHz": input.spiHz,
  };
  const [path, hz] = Object.entries(rates).find(([, rate]) => rate !== undefined && rate < 1000) ?? [];
  return path ? `${path} is ${hz}, which is read as ${hz} Hz: did you mean "${hz} MHz"?` : "";
}

/** The refusal of a design that is too slow or too large, with its cures. */
export function withAdvice(problem: string, config: Config, plans: (config: Config) => boolean): string {
  const question = forgottenUnit(config);
  if (question) return `${question} ${problem}.`;
  const remedies = [fasterClock(config), ...betterChips(config), ...configRemedies(config)];
  // A default rate could fall, but a cure should reach it.
  const atFullRate = changed(config, { "drive.refreshHz": askedRefreshHz(config) });
  const cures = findCures(remedies, (changes) => plans(changed(atFullRate, changes)));
  return cures.length > 0
    ? `${problem}: ${showCures(cures)}.`
    : `${problem}, and no clock, chip or rate that is in reach cures that.`;
}
