import { bitsFor, Module, mux, type Signal } from "../../hdl/index.js";
import type { InStepPlan } from "../../plan/in-step.js";
import type { WritePort } from "../memory/port.js";
import type { Sequencer } from "../scan/sequencer.js";
import type { SlotTimer } from "../scan/slot-timer.js";
import { timer } from "../timer.js";

/**
 * Keeps the scan in step with the input (US 5,754,157 Example 3). It lengthens a blank slot at the end of a cycle, until
 * the input has written the row that lets the next cycle start. If frames stop coming, it stops waiting for them.
 */
class InputLock extends Module {
  /** High for one clock in each frame, when the memory takes the last word of the chosen row. */
  readonly rowWritten: Signal;
  /** High while the slot timer stands just before the first read of a cycle. */
  readonly cycleIsNext: Signal;
  /** High for one clock, the last of each slot. */
  readonly slotEnds: Signal;
  /** The polarity of the slot whose words are being read. Taken at slot_ends. */
  readonly inverted: Signal;
  /** High: the slot timer must stand still for this clock. */
  readonly pause: Signal;

  constructor({ jitterClocks, mostWaitClocks }: Pick<InStepPlan, "jitterClocks" | "mostWaitClocks">) {
    super();
    this.rowWritten = this.input("row_written");
    this.cycleIsNext = this.input("cycle_is_next");
    this.slotEnds = this.input("slot_ends");
    this.inverted = this.input("inverted");

    // Writes reach the memory early or late. The first timer outlasts that, and the second forgives a scan that is late by as much.
    const rowHasLanded = timer(this, "row_landing", this.rowWritten, jitterClocks).ends;
    const mayStart = timer(this, "may_start", rowHasLanded, jitterClocks).busy;
    /** The chosen row has been written since the last cycle that had to start without it. */
    const inputIsAlive = this.reg("input_is_alive", 1, { reset: false });
    /** The polarity of the cycle that is on the glass. */
    const shownInverted = this.delay("shown_inverted", this.inverted, { enable: this.slotEnds, reset: false });
    /** Clocks waited at one polarity, less those at the other. It cannot leave its range, so no input can cause DC. */
    const charge = this.reg("charge", bitsFor(mostWaitClocks), { reset: 0 });
    const atLimit = mux(shownInverted, charge.eq(0), charge.eq(mostWaitClocks));

    const isEarly = this.wire("is_early", this.cycleIsNext.and(mayStart.not()));
    this.pause = this.output("pause", isEarly.and(inputIsAlive, atLimit.not()));
    this.when(this.pause, () => charge.set(mux(shownInverted, charge.dec(), charge.inc())));
    this.when(this.rowWritten.or(mayStart), () => inputIsAlive.set(true)).elseWhen(isEarly.and(atLimit), () =>
      inputIsAlive.set(false),
    );
  }
}

/** Places the lock between the memory's write port and the slot timer. */
export function placeInputLock(
  top: Module,
  plan: InStepPlan,
  { write, timer, sequencer }: { write: WritePort; timer: SlotTimer; sequencer: Sequencer },
): void {
  const isChosenWord = write.address.eq(plan.startAddress).and(write.half.eq(plan.startHalf));
  const lock = top.instance("input_lock", new InputLock(plan), {
    rowWritten: top.delay("start_row_written", write.valid.and(write.ready, isChosenWord), { reset: false }),
    cycleIsNext: timer.startIsNext.and(sequencer.frame),
    slotEnds: timer.slotEnds,
    inverted: sequencer.inverted,
  });
  timer.pause.set(lock.pause);
}
