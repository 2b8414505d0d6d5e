import { type Counter, constant, counter, Module, mux, type Signal, type Value } from "../../hdl/index.js";
import { widthFor } from "../../plan/numbers.js";
import type { SequencePlan } from "../../plan/sequence.js";
import { proveTiming } from "./timing.proof.js";
import { decodePosition, positionBits } from "./visits.js";

export interface TimingOptions {
  /** Slow clocks in one period of the line clock, which is a tick. */
  readonly tickClocks: number;
  readonly ticksPerSlot: number;
  /** The lines that an X driver reads in one tick. */
  readonly banks: number;
  /** Groups in a scan, blank ones included. */
  readonly groups: number;
  /** Lines on the glass. */
  readonly rows: number;
  /** For each scan of a cycle, the slots that a group gets before the next group. */
  readonly visits: readonly number[];
  /** The cycles of a gray period: 1 without gray. */
  readonly grayCycles: number;
  readonly inversion: Pick<SequencePlan, "invertCycles" | "invertSlots" | "invertRestarts">;
}

/** Divides the slow clock into ticks of the line clock, and counts lines, scans and cycles (US 2002/0011994, [0049]). */
export class TimingGenerator extends Module {
  /** High in the clock before the line clock rises. */
  readonly rises: Signal;
  /** High for one clock. As it falls, X drivers store the line that was sent, if any, and read the next. */
  readonly lineClock: Signal;
  /** High as line_clk falls: a cycle starts. */
  readonly frame: Signal;
  /** High as line_clk falls: a scan starts. */
  readonly field: Signal;
  /** High at the fall of line_clk that starts the reading of a slot: that slot's vector is inverted. */
  readonly polarity: Signal;
  /** The number of the line that may be sent after the line clock's next fall, from 0 at the top. */
  readonly line: Signal;
  /** The bank of the X drivers' RAM that holds that line. It changes from cycle to cycle. */
  readonly bank: Signal;
  /** High if that line is on the glass, and the X drivers read it at that fall for the last time in the cycle. */
  readonly sendable: Signal;
  /** High for one clock, with the last pulse of the line clock in a cycle. */
  readonly cycleEnds: Signal;

  constructor(options: TimingOptions) {
    super();
    const { tickClocks, ticksPerSlot, banks, groups, rows, visits } = options;
    this.rises = this.output("rises", counter(this, "divider", tickClocks).last);
    const low = { reset: false, init: false };
    this.lineClock = this.output("line_clk", this.delay("line_high", this.rises, low));

    const tick = counter(this, "tick", ticksPerSlot, { step: this.lineClock });
    const register = this.reg("position", positionBits(visits), { reset: 0 });
    const position = decodePosition(this, register, visits);
    const group = counter(this, "group", groups, { step: tick.wraps.and(position.endsVisit) });
    const isLastVector = this.wire("is_last_vector", register.eq(visits.reduce((sum, slots) => sum + slots) - 1));
    this.cycleEnds = this.output("cycle_ends", group.wraps.and(isLastVector));
    this.when(tick.wraps, () =>
      register.set(mux(this.cycleEnds, 0, position.following(group.last)).resize(register.width)),
    );

    const mark = { ...low, enable: this.rises };
    const startsScan = this.wire("starts_scan", tick.value.eq(0).and(group.value.eq(0), position.startsVisit));
    this.frame = this.output("frame", this.delay("cycle_starts", startsScan.and(register.eq(0)), mark));
    this.field = this.output("field", this.delay("scan_starts", startsScan, mark));
    this.polarity = this.output("polarity", this.delay("is_inverted", this.placePolarity(options, tick), mark));

    const bank = counter(this, "served_bank", banks, { step: this.cycleEnds });
    const lineInGroup = banks > 1 ? bank.value : tick.value;
    const line = this.wire("line_or_blank", group.value.mul(banks * ticksPerSlot).add(lineInGroup));
    this.line = this.output("line", line.resize(widthFor(rows - 1)));
    this.bank = this.output("bank", bank.value);
    this.sendable = this.output("sendable", isLastVector.and(line.lt(rows)));
    this.formal(() => proveTiming(this, this));
  }

  private placePolarity({ inversion, grayCycles }: TimingOptions, tick: Counter): Value {
    const { invertCycles, invertSlots, invertRestarts } = inversion;
    if (invertCycles === 0 && invertSlots === 0) return constant(false);
    const everyCycles = (name: string, cycles: number): Value =>
      counter(this, name, cycles, { step: this.cycleEnds }).wraps;
    const restarts = invertRestarts ? everyCycles("gray_cycle", grayCycles) : constant(false);
    const flips = invertSlots
      ? counter(this, "slots_of_one_sign", invertSlots, { step: tick.wraps, clear: restarts }).wraps
      : everyCycles("cycles_of_one_sign", invertCycles);
    const flipped = counter(this, "flipped", 2, { step: flips, clear: restarts }).value;
    // Where the count of slots would leave DC, each gray period starts it afresh, with the opposite sign.
    return invertRestarts ? flipped.xor(counter(this, "odd_gray_period", 2, { step: restarts }).value) : flipped;
  }
}
