import { type Counter, counter, Module, type Signal, type Value } from "../../hdl/index.js";
import type { Plan } from "../../plan/plan.js";

/** Cuts time into slots of one length. It runs free: nothing can make it wait. */
export class SlotTimer extends Module {
  /** The slot's last clock. Its data has been sent, and the line clock rises next. */
  readonly slotEnds: Signal;
  /** The sequencer has settled, and the next slot's words may be read. */
  readonly start: Signal;
  /** The levels of the line clock and the pulse-width clock on the next clock. */
  readonly line: Signal;
  readonly grayClock: Signal;
  /** For proofs: clocks since the slot began. */
  elapsed?: Signal;

  constructor({ schedule: { slotClocks, startClocks, lineHighClocks }, gray }: Plan) {
    super();
    const pulse = (name: string, time: Counter): Value => {
      if (lineHighClocks === 1) return time.last;
      const high = this.reg(name, 1, { reset: false });
      const next = time.last.or(high.and(time.value.ne(lineHighClocks - 1)));
      high.set(next);
      return next;
    };
    const time = counter(this, "elapsed", slotClocks);
    this.slotEnds = this.output("slot_ends", time.last);
    this.start = this.output("start", this.delay("starting", time.value.eq(startClocks - 2), { reset: false }));
    this.line = this.output("line", pulse("line_high", time));
    this.grayClock = this.output(
      "gray_clock",
      gray.pulseSteps ? pulse("gray_high", counter(this, "pulse_step", slotClocks / gray.pulseSteps)) : 0,
    );
    this.formal(() => {
      this.invariant("starts_on_time", this.start.eq(time.value.eq(startClocks - 1)));
      this.elapsed = this.output("proof_elapsed", time.value);
    });
  }
}
