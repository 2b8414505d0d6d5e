/** What to change when a design is refused. Nothing here is a fact of the panel, or out of an FPGA's reach. */
import { MOST_PIXELS_PER_WORD } from "../config/schema/memory.js";
import type { Config } from "../config/schema.js";
import { findCures, type Remedy, remedyOf, setting, showCures, type Works } from "./cures.js";
import { changed } from "./draft.js";
import { planLevels } from "./gray-levels.js";
import { grayNeeds } from "./gray-methods.js";
import { MEMORY_KINDS } from "./memory/index.js";
import { betterChips } from "./memory/sram-cures.js";
import { showHz, upTo } from "./numbers.js";
import { askedRefreshHz } from "./refresh.js";

/** Above this, the controller meets its timing on none of the FPGAs that it is built for. */
const FASTEST_CLOCK_HZ = 120e6;
/** Slower than these, a panel flickers and video stutters. A rate that is already low may still be halved. */
const SLOWEST_REFRESH_HZ = 40;
const SLOWEST_FRAME_HZ = 24;
const MOST_CHIP_BITS = { addressBits: 24, rowBits: 12 };

/** The whole numbers below `from`, down to `least`. */
function lowering(path: string, from: number, least: number): Remedy {
  const first = Math.ceil(from) - 1;
  return { count: first - Math.ceil(least) + 1, cure: (strength) => setting("lower", path, first - strength) };
}

/** Steps of about a hundredth of the present clock. */
function fasterClock({ clock }: Config): Remedy {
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

/** A larger chip, for the kinds of memory whose size is in the config. */
function largerChip({ memory }: Config): Remedy {
  const chip: { addressBits?: number; rowBits?: number } = Reflect.get(memory, memory.kind) ?? {};
  const key = chip.rowBits === undefined ? "addressBits" : "rowBits";
  const sizes = chip[key] === undefined ? [] : upTo(MOST_CHIP_BITS[key] + 1).slice(chip[key] + 1);
  return remedyOf(sizes.map((bits) => setting("raise", `memory.${memory.kind}.${key}`, bits)));
}

/** A frame that outgrows the FPGA's own memory may go in a chip beside it. */
function otherMemory({ memory }: Config): Remedy {
  const others = MEMORY_KINDS[memory.kind].external
    ? []
    : Object.entries(MEMORY_KINDS).filter(([, { external }]) => external);
  return remedyOf(others.map(([kind]) => setting("set", "memory.kind", kind)));
}

/** Cures for a design that is too slow, with those that cost the picture least first. */
export function speedRemedies(config: Config): Remedy[] {
  const [refreshHz, frameHz] = [askedRefreshHz(config), config.input.frameHz ?? 60];
  return [
    widerWord(config),
    widerBus(config),
    lowering("drive.refreshHz", refreshHz, Math.min(SLOWEST_REFRESH_HZ, refreshHz / 2)),
    lowering("input.frameHz", frameHz, Math.min(SLOWEST_FRAME_HZ, frameHz / 2)),
  ];
}

/** Cures that make the frame smaller, and so quicker to read too. */
export function sizeRemedies({ memory, gray }: Config): Remedy[] {
  const { bits } = planLevels({ gray });
  const shallower = upTo(bits)
    .slice(1)
    .reverse()
    .map((fewer) => (gray.levels ? setting("lower", "gray.levels", 2 ** fewer) : setting("lower", "gray.bits", fewer)));
  return [
    { ...lowering("memory.buffers", memory.buffers ?? 1, grayNeeds({ gray }).framePerCycle ? 3 : 1), uneven: true },
    { ...remedyOf(shallower), uneven: false },
  ];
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

/** For a design with no cure: a sentence that names the panel's shift clock if that is the cause, or "". */
export function slowShiftClock({ panel: { timing } }: Config, works: Works): string {
  if (timing.maxShiftHz === undefined || !works({ "panel.timing.maxShiftHz": undefined })) return "";
  return `The cause is panel.timing.maxShiftHz, ${showHz(timing.maxShiftHz)}: check it against the data sheet.`;
}

/** The refusal of a design that is too slow or too large, with its cures. */
export function withAdvice(problem: string, config: Config, plans: (config: Config) => boolean): string {
  const question = forgottenUnit(config);
  if (question) return `${question} ${problem}.`;
  const remedies = [
    fasterClock(config),
    largerChip(config),
    ...betterChips(config),
    ...speedRemedies(config),
    ...sizeRemedies(config),
    otherMemory(config),
  ];
  // A default rate could fall, but a cure should reach it.
  const atFullRate = changed(config, { "drive.refreshHz": askedRefreshHz(config) });
  const works: Works = (changes) => plans(changed(atFullRate, changes));
  const cures = findCures(remedies, works);
  if (cures.length > 0) return `${problem}: ${showCures(cures)}.`;
  return `${problem}. ${slowShiftClock(config, works) || "No clock, chip or rate that is within reach cures that."}`;
}
