import { bitsFor, counter, Module, mux, type Signal } from "../../hdl/index.js";
import type { FrcPattern } from "../../plan/frc/pattern.js";
import { FrcPhases } from "../gray/frc-phase.js";

export interface GrayLinesOptions {
  readonly pattern: FrcPattern;
  /** The cycles for which each phase is shown: 1 or 2. */
  readonly cyclesPerPhase: number;
  /** Lines on the glass. */
  readonly rows: number;
}

/**
 * The slow clock's part of frame gray (US 2002/0011994, [0058] and [0062]). The X drivers hold one bit for a pixel, so a
 * line that has grays must be sent again for every cycle, in that cycle's phase. Other lines stay in the drivers.
 */
export class GrayLines extends Module {
  /** The line clock, which is high for one clock. */
  readonly lineClock: Signal;
  /** High in the clock before line_clk rises. */
  readonly rises: Signal;
  /** The number of the line that may be sent after line_clk next falls, from 0 at the top. */
  readonly line: Signal;
  /** High if that line is on the glass, and is read at that fall for the last time in the cycle. */
  readonly sendable: Signal;
  /** High for one clock, with a cycle's last pulse of line_clk. */
  readonly cycleEnds: Signal;
  /** High, with line_clk, if the line will be sent after line_clk falls. */
  readonly sends: Signal;
  /** From the fast clock: the line that was last sent had a gray pixel. It is steady while line_clk is high. */
  readonly sentGray: Signal;
  /** High, while line_clk is, if the line had a gray pixel when it was last sent. */
  readonly hasGray: Signal;
  /** The phase of the first pixel of the line being sent, in the cycle that will show it. It holds for the transfer. */
  readonly linePhase: Signal;

  constructor({ pattern, cyclesPerPhase, rows }: GrayLinesOptions) {
    super();
    this.lineClock = this.input("line_clk");
    this.rises = this.input("rises");
    this.line = this.input("line", bitsFor(rows - 1));
    this.sendable = this.input("sendable");
    this.cycleEnds = this.input("cycle_ends");
    this.sends = this.input("sends");
    this.sentGray = this.input("sent_gray");

    const flags = this.memory("gray_flags", { width: 1, depth: rows, init: [], readDuringWrite: "undefined" });
    const sentLine = this.delay("sent_line", this.line, { enable: this.sends });
    const wasSent = this.delay("was_sent", this.sends, { enable: this.lineClock, reset: false });
    const sentGray = this.delay("sent_gray_seen", this.sentGray, { enable: this.lineClock, crossing: true });
    const writesFlag = this.delay("writes_flag", this.lineClock.and(wasSent), { reset: false });
    const flaggedLine = this.delay("flagged_line", sentLine, { enable: this.lineClock });
    this.when(writesFlag, () => flags.write(flaggedLine, sentGray));
    const flag = this.reg("flag");
    this.when(this.rises.and(this.sendable), () => flag.set(flags.at(this.line)));
    this.hasGray = this.output("has_gray", flag);

    // What is sent in one cycle shows in the next, so these phases run one cycle ahead of the glass.
    const phases = new FrcPhases(this, pattern);
    const first = { reset: phases.encode(cyclesPerPhase === 1 ? pattern.timeStep : 0) };
    const topPhase = this.reg("top_line_phase", phases.bits, first);
    const rowPhase = this.reg("next_line_phase", phases.bits, first);
    const phaseMoves = counter(this, "cycle_of_phase", cyclesPerPhase, { step: this.cycleEnds }).value.eq(0);
    const nextTop = this.wire("next_top_phase", mux(phaseMoves, phases.advance(topPhase, pattern.timeStep), topPhase));
    this.when(this.cycleEnds, () => {
      topPhase.set(nextTop);
      rowPhase.set(nextTop);
    }).elseWhen(this.lineClock.and(this.sendable), () => rowPhase.set(phases.advance(rowPhase, pattern.rowStep)));
    this.linePhase = this.output("line_phase", this.delay("sent_phase", rowPhase, { enable: this.sends }));
  }
}
