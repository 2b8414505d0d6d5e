import { counter, Module, type Signal } from "../../hdl/index.js";

export interface BorderClearerOptions {
  /** The words of one half, in all buffers. */
  readonly depth: number;
  readonly halves: number;
  /** From one word to the next. The memory is planned to keep up with the source, so this is no faster. */
  readonly wordClocks: number;
}

/** Names every word of the memory once after reset, to have it cleared. No frame ever writes the border again. */
export class BorderClearer extends Module {
  /** High from reset until the last word has been named. */
  readonly busy: Signal;
  /** High for one clock with each word to clear. */
  readonly valid: Signal;
  /** The word's address, in words. Valid while valid is high. */
  readonly address: Signal;
  /** High if the word is of the lower half of a dual-scan panel. Valid while valid is high. */
  readonly half: Signal;

  constructor({ depth, halves, wordClocks }: BorderClearerOptions) {
    super();
    this.busy = this.outputReg("busy", 1, { reset: true });
    // The reset may end at any moment of this clock, so nothing but this register changes on the first edges.
    const started = this.delay("started", true, { clocks: 2, reset: false });
    const pace = counter(this, "clocks_waited", wordClocks, { step: this.busy.and(started) });
    const address = counter(this, "next_address", depth, { step: pace.wraps });
    const half = counter(this, "next_half", halves, { step: address.wraps });
    this.when(half.wraps, () => this.busy.set(false));
    this.valid = this.output("valid", pace.wraps);
    this.address = this.output("address", address.value);
    this.half = this.output("half", half.value);
  }
}
