import { bitsFor, constant, Module, pack, type Signal, select } from "../../hdl/index.js";
import { columnLead, type FrcPattern } from "../../plan/frc/pattern.js";
import { upTo } from "../../plan/numbers.js";
import { FrcPhases } from "../gray/frc-phase.js";

export interface GrayDotsOptions {
  readonly pattern: FrcPattern;
  /** Columns in a pixel: 1, or 3 for color. */
  readonly channels: number;
  /** Columns in a word of the drivers' bus. */
  readonly lanes: number;
  /** The bits that video memory gives to a column. Its level is in the low ones. */
  readonly columnBits: number;
}

/** The fast clock's part of frame gray: turns a line's levels into on and off dots, one bus word in each clock. */
export class GrayDots extends Module {
  /** High in the clock before a line's first word. */
  readonly lineStarts: Signal;
  /** The phase of the line's first pixel. It comes from the slow clock, and is steady while line_starts is high. */
  readonly linePhase: Signal;
  /** The gray levels of one bus word's columns, leftmost on top. Valid in each clock in which line_starts is low. */
  readonly levels: Signal;
  /** A bit for each of those columns, in the same clock and order: 1 if it is on in this phase. */
  readonly dots: Signal;
  /** High from the clock after a word with a level between off and on, until the next line starts. */
  readonly sawGray: Signal;

  constructor({ pattern, channels, lanes, columnBits }: GrayDotsOptions) {
    super();
    const phases = new FrcPhases(this, pattern);
    this.lineStarts = this.input("line_starts");
    this.linePhase = this.input("line_phase", phases.bits);
    this.levels = this.input("levels", lanes * columnBits);
    this.sawGray = this.outputReg("saw_gray", 1, { reset: false });

    /** The phase of the pixel that has the word's leftmost column, and which of its colors that column is. */
    const phase = this.reg("phase", phases.bits, { crossing: true });
    const color = this.reg("color", bitsFor(channels - 1));
    const levels = this.levels.split(columnBits).map((field) => field.truncate(phases.bits));
    const dots = levels.map((level, fromRight) => {
      const leads = upTo(channels).map((first) => columnLead(pattern, first + lanes - 1 - fromRight, channels));
      const ranks = leads.map((lead) => phases.rank(phase, lead));
      return phases.isOn(level, this.wire(`${phases.rankName}${fromRight}`, select(color, ranks)));
    });
    this.dots = this.output("dots", pack(dots));

    const pixelsPassed = upTo(channels).map((first) => Math.floor((first + lanes) / channels));
    const nextPhases = pixelsPassed.map((pixels) => phases.advance(phase, pixels * pattern.columnStep));
    const nextColors = upTo(channels).map((first) => constant((first + lanes) % channels, color.width));
    this.when(this.lineStarts, () => {
      phase.set(this.linePhase);
      color.set(0);
      this.sawGray.set(false);
    }).otherwise(() => {
      phase.set(select(color, nextPhases));
      color.set(select(color, nextColors));
      this.sawGray.set(this.sawGray.or(...levels.map((level) => level.any().and(level.lt(pattern.phases)))));
    });
  }
}
