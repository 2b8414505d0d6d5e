/** Tries one config on one board: plans it, builds its modules, and counts what they take. */
import type { Board } from "../../boards/board.js";
import { freePins, type PinCount, pinShortage, type Wiring, wireBoard } from "../../boards/wiring.js";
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
  return "config" in outcome;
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

/** No host gets by with fewer than the four pins of SPI. */
const LEAST_HOST_PINS = 4;

/** Without building anything, it is plain that the panel, a host and a memory on wires cannot all be given pins. */
function plainlyLacksPins({ pins, memory, input }: Plan, board: Board): boolean {
  const free = freePins(board);
  const panelPins = total(pins.map(({ width }) => width));
  const memoryPins = board.memory?.chip.kind === memory.kind ? 0 : memory.pinCount;
  const hostPins = input.buildsPictureIn ? 0 : LEAST_HOST_PINS;
  return panelPins > free.filter((pin) => !pin.drivenBy).length || panelPins + memoryPins + hostPins > free.length;
}

/** What a search wants to know: exactly what a design takes, or only whether it fits. */
export type Question = "usage" | "fits";

interface Built extends Footprint {
  /** The size of a block in the FPGA that it was counted for, and the blocks of all but the frame. */
  readonly blockBits: number;
  readonly otherBlocks: number;
}

/** Another clock or word width may double a queue or a line buffer, and move a small one into block RAM. */
function mostOtherBlocks({ otherBlocks }: Built): number {
  return 2 * otherBlocks + 4;
}

/** Plans with equal keys have the same ports and the same memories, though perhaps of other sizes. */
function likenessKey({ config, memory, schedule }: Plan): string {
  const { panel, drive, gray, input, power, lowPower } = config;
  const parts = [memory.kind, memory.pinCount, memory.queueWords > 0, schedule.lineBuffer !== undefined];
  return JSON.stringify([panel, { ...drive, refreshHz: 0 }, gray, { ...input, frameHz: 0 }, power, lowPower, parts]);
}

/** It remembers what it has planned and built, because many boards and many cures come to the same circuit. */
export class Trials {
  private readonly plans = new Map<string, Plan | InputError>();
  private readonly built = new Map<string, Built>();
  private readonly alike = new Map<string, Built>();
  private decoded?: { readonly picture: Picture; readonly warnings: readonly string[] };

  constructor(private readonly options: TrialOptions = {}) {}

  /** The picture file of a design that has one built in. It is read once. */
  pictureOf({ config: { input }, panel }: Plan): Trials["decoded"] {
    if (input.file !== undefined) this.decoded ??= decodePictureNow(input.file, panel);
    return this.decoded;
  }

  /** Boards with the same FPGA and oscillator share a plan, so its `board` may be another of them. */
  plan(config: Config, { device, oscillator }: Board): Plan | InputError {
    const key = JSON.stringify([device.name, oscillator.hz, { ...config, board: undefined }]);
    const plan = this.plans.get(key) ?? planOrRefusal(config);
    this.plans.set(key, plan);
    return plan;
  }

  usageOf(plan: Plan, board: Board): Usage {
    const { ramBlocks } = this.build(plan, board);
    return { ramBlocks, spramBlocks: plan.memory.spramBlocks, pins: this.wiringOf(plan, board) };
  }

  lacksPins(plan: Plan, board: Board): boolean {
    return !this.options.ownPins && (plainlyLacksPins(plan, board) || !this.wiringOf(plan, board).fits);
  }

  attempt(config: Config, board: Board, question: Question): Fit | Miss {
    const plan = this.plan(config, board);
    if (plan instanceof InputError) return refused(plan);
    const { device, memory } = board;
    const chip = memory?.chip;
    if (chip && "maxClockHz" in chip && plan.clockHz > chip.maxClockHz && chip.kind === plan.memory.kind) {
      return refused(new TooSlow(`The board's memory chip takes a clock of ${showHz(chip.maxClockHz)} at most`));
    }
    // A picture in block RAM can take fewer blocks than its frame, as the bits that never change need none.
    const frameTooLarge = frameBlocks(plan) > device.ramBlocks && config.input.file === undefined;
    if (frameTooLarge || plan.memory.spramBlocks > device.spramBlocks) return this.miss("room", plan, board);
    if (this.lacksPins(plan, board)) return this.miss("pins", plan, board);
    const hasRoom =
      (question === "fits" && this.hasRoomToSpare(plan, board)) ||
      this.build(plan, board).ramBlocks <= device.ramBlocks;
    return hasRoom ? { config, plan } : this.miss("room", plan, board);
  }

  miss(lack: Miss["lack"], plan: Plan, board: Board): Miss {
    return { lack, plan, reason: () => this.shortages(plan, board).join(" ") };
  }

  private build(plan: Plan, { device }: Board): Built {
    const { config, layout, memory, schedule } = plan;
    const key = JSON.stringify([device.family, { ...config, board: undefined, memory }, layout, schedule]);
    const known = this.built.get(key);
    if (known) return known;
    const final = withSrgbTone(plan);
    const picture = this.pictureOf(plan)?.picture;
    const footprint = footprintOf(final, device, picture && grayLevels(final, inputValues(final, picture)));
    const otherBlocks = Math.max(0, footprint.ramBlocks - frameBlocks(plan));
    const built = { ...footprint, blockBits: device.blockRam.bits, otherBlocks };
    this.built.set(key, built);
    if (!this.alike.has(likenessKey(plan))) this.alike.set(likenessKey(plan), built);
    return built;
  }

  private wiringOf(plan: Plan, board: Board): Wiring {
    const { ports } = this.alike.get(likenessKey(plan)) ?? this.build(plan, board);
    return wireBoard(board, { ports, clocks: Object.keys(plan.input.clocks) });
  }

  /** Judged by a like design that has been built, which spares building this one. */
  private hasRoomToSpare(plan: Plan, { device }: Board): boolean {
    const like = this.alike.get(likenessKey(plan));
    if (!like || like.blockBits > device.blockRam.bits) return false;
    return frameBlocks(plan) + mostOtherBlocks(like) <= device.ramBlocks;
  }

  private shortages(plan: Plan, board: Board): string[] {
    const { device } = board;
    const { ramBlocks, spramBlocks, pins } = this.usageOf(plan, board);
    const shortage = (needed: number, there: number, what: string): string | false =>
      needed > there &&
      `It needs ${showNumber(needed)} ${what}${needed > 1 ? "s" : ""}, and the ${device.title} has ${there || "none"}.`;
    return [
      shortage(ramBlocks, device.ramBlocks, "block RAM"),
      shortage(spramBlocks, device.spramBlocks, "SPRAM block"),
      this.lacksPins(plan, board) && pinShortage(board, pins),
    ].filter((sentence) => sentence !== false);
  }
}
