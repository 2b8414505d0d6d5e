/** Tries one config on one board: plans it, builds its modules, and counts what they take. */
import type { Board } from "../../boards/board.js";
import { type PinCount, pinShortage, wireBoard } from "../../boards/wiring.js";
import { InputError } from "../../config/errors.js";
import type { Config } from "../../config/schema.js";
import { footprintOf } from "../../generators/design.js";
import type { Footprint } from "../../generators/footprint.js";
import { grayLevels, inputValues } from "../../model/levels.js";
import type { Picture } from "../../model/picture.js";
import { Curable, InputTooFast, TooLarge, TooSlow } from "../../plan/errors.js";
import { showHz, showNumber, total } from "../../plan/numbers.js";
import { type Plan, planOrRefusal } from "../../plan/plan.js";
import { withSrgbTone } from "../../plan/tone.js";
import { decodePictureNow } from "./picture-now.js";

export interface Usage {
  readonly ramBlocks: number;
  readonly spramBlocks: number;
  readonly pins: PinCount;
}

export interface Fit {
  /** As it was tried, with every choice in it. */
  readonly config: Config;
  readonly plan: Plan;
  readonly usage: Usage;
}

export interface Miss {
  /** What the design lacks. "rule" is a refusal that has nothing to do with size or speed. */
  readonly lack: "speed" | "room" | "pins" | "rule";
  /** Absent if it could not even be planned. */
  readonly plan?: Plan;
  /** Sentences. Working them out may mean building the design, so a search that only asks "does it fit?" never does. */
  reason(): string;
}

export interface TrialOptions {
  /** The user has a pin file, and may use pins that the board's own wiring would not. */
  readonly ownPins?: boolean;
}

export function isFit(outcome: Fit | Miss): outcome is Fit {
  return "usage" in outcome;
}

function refused(error: InputError): Miss {
  const tooSlow = error instanceof TooSlow || error instanceof InputTooFast;
  const lack = tooSlow ? "speed" : error instanceof TooLarge ? "room" : "rule";
  return { lack, reason: () => (error instanceof Curable ? `${error.message}.` : error.message) };
}

/** The block RAMs of the frame alone, which the plan knows without building anything. */
export function frameBlocks({ memory }: Plan): number {
  return "ramBlocks" in memory ? memory.ramBlocks : 0;
}

/** It remembers what it has built, because many boards and many cures come to the same circuit. */
export class Trials {
  private readonly footprints = new Map<string, Footprint>();
  private decoded?: { readonly picture: Picture; readonly warnings: readonly string[] };

  constructor(private readonly options: TrialOptions = {}) {}

  /** The picture file of a design that has one built in. It is read once. */
  pictureOf({ config: { input }, panel }: Plan): Trials["decoded"] {
    if (input.file !== undefined) this.decoded ??= decodePictureNow(input.file, panel);
    return this.decoded;
  }

  usageOf(plan: Plan, board: Board): Usage & { readonly pinsFit: boolean } {
    const { config, layout, memory, schedule } = plan;
    const key = JSON.stringify([board.device.family, { ...config, board: undefined, memory }, layout, schedule]);
    let footprint = this.footprints.get(key);
    if (!footprint) {
      const final = withSrgbTone(plan);
      const picture = this.pictureOf(plan)?.picture;
      footprint = footprintOf(final, board.device, picture && grayLevels(final, inputValues(final, picture)));
      this.footprints.set(key, footprint);
    }
    const pins = wireBoard(board, { ports: footprint.ports, clocks: Object.keys(plan.input.clocks) });
    return {
      ramBlocks: footprint.ramBlocks,
      spramBlocks: memory.spramBlocks,
      pins,
      pinsFit: pins.fits || Boolean(this.options.ownPins),
    };
  }

  attempt(config: Config, board: Board): Fit | Miss {
    const plan = planOrRefusal(config);
    if (plan instanceof InputError) return refused(plan);
    const { device, memory } = board;
    const miss = (lack: Miss["lack"]): Miss => ({ lack, plan, reason: () => this.shortages(plan, board).join(" ") });
    const chip = memory?.chip;
    if (chip && "maxClockHz" in chip && plan.clockHz > chip.maxClockHz && chip.kind === plan.memory.kind) {
      return refused(new TooSlow(`The board's memory chip takes a clock of ${showHz(chip.maxClockHz)} at most`));
    }
    // A picture in block RAM can take fewer blocks than its frame, as the bits that never change need none.
    const frameTooLarge = frameBlocks(plan) > device.ramBlocks && config.input.file === undefined;
    if (!this.options.ownPins && total(plan.pins.map(({ width }) => width)) > board.pins.length) return miss("pins");
    if (frameTooLarge || plan.memory.spramBlocks > device.spramBlocks) return miss("room");
    const usage = this.usageOf(plan, board);
    if (!usage.pinsFit) return miss("pins");
    return usage.ramBlocks > device.ramBlocks ? miss("room") : { config, plan, usage };
  }

  private shortages(plan: Plan, board: Board): string[] {
    const { device } = board;
    const { ramBlocks, spramBlocks, pins, pinsFit } = this.usageOf(plan, board);
    const shortage = (needed: number, there: number, what: string): string | false =>
      needed > there &&
      `It needs ${showNumber(needed)} ${what}${needed > 1 ? "s" : ""}, and the ${device.title} has ${there || "none"}.`;
    return [
      shortage(ramBlocks, device.ramBlocks, "block RAM"),
      shortage(spramBlocks, device.spramBlocks, "SPRAM block"),
      !pinsFit && pinShortage(board, pins),
    ].filter((sentence) => sentence !== false);
  }
}
