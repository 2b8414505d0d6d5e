import { type Counter, counter, Module, type Signal, type Value } from "../../hdl/index.js";
import { proveSlotTimer } from "./slot-timer.proof.js";

/** Times are in clocks. */
export interface SlotTimerOptions {
  readonly slotClocks: number;
  /** From `slotEnds` to `start`. */
  readonly startClocks: number;
  readonly lineHighClocks: number;
  /** The equal steps that the pulse-width clock cuts a slot into. 0: there is no such clock. */
  readonly pulseSteps: number;
  /** It can be paused before `start`, to keep the scan in step with the input. */
  readonly pauses: boolean;
}

/** Cuts time into slots of one length. Neither the memory nor the column path can make it wait. */
export class SlotTimer extends Module {
  /** High for one clock, the last of each slot. By then the next slot's column data has been sent. */
  readonly slotEnds: Signal;
  /** High for one clock, early in each slot: the sequencer has settled, and reading of the next slot's words may begin. */
  readonly start: Signal;
  /** The level that the line clock pin takes on the next clock. It rises with slot_ends, once a slot. */
  readonly line: Signal;
  /** The level that the pulse-width clock pin takes on the next clock. It pulses once for each step of width. */
  readonly grayClock: Signal;
  /** High on the clock before start, and for as long as pause then stays high. */
  readonly startIsNext: Signal;
  /** High, only with start_is_next: time stands still for this clock, which makes the slot that much longer. */
  readonly pause: Signal;
  /** For proofs: clocks since the slot began. */
  elapsed?: Signal;

  constructor({ slotClocks, startClocks, lineHighClocks, pulseSteps, pauses }: SlotTimerOptions) {
    super();
    /** High for `lineHighClocks`, from each last clock of `time`. */
    const pulse = (name: string, time: Counter): Value => {
      if (lineHighClocks === 1) return time.last;
      const high = this.reg(name, 1, { reset: false });
      const next = time.last.or(high.and(time.value.ne(lineHighClocks - 1)));
      high.set(next);
      return next;
    };
    this.pause = this.input("pause", Number(pauses));
    const runs = !pauses || this.pause.not();
    const time = counter(this, "elapsed", slotClocks, { step: runs });
    const startIsNext = time.value.eq(startClocks - 2);
    this.startIsNext = this.output("start_is_next", pauses ? startIsNext : 0);
    this.slotEnds = this.output("slot_ends", time.last);
    this.start = this.output("start", this.delay("starting", startIsNext.and(runs), { reset: false }));
    this.line = this.output("line", pulse("line_high", time));
    this.grayClock = this.output(
      "gray_clock",
      pulseSteps ? pulse("gray_high", counter(this, "pulse_step", slotClocks / pulseSteps)) : 0,
    );
    this.formal(() => {
      this.elapsed = proveSlotTimer(this, time.value, startClocks);
    });
  }
}
