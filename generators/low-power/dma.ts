import { bitsFor, counter, Module, type Signal, Synchronizer, select, type Value } from "../../hdl/index.js";
import { ClockGate } from "./clock-gate.js";
import { GrayDots, type GrayDotsOptions } from "./gray-dots.js";

export interface DmaOptions {
  /** Pixels in a word of the drivers' bus, and the words in a line. */
  readonly lanes: number;
  readonly busWords: number;
  /** The width of the host's video memory, that of its addresses, and its words in a line. */
  readonly busBits: number;
  readonly addressBits: number;
  readonly wordsPerLine: number;
  /** Set if video memory holds gray levels, and not single bits. */
  readonly gray?: GrayDotsOptions;
}

/**
 * Copies one line from the host's video memory to the X drivers, on the fast clock, and then stops that clock. If the
 * oscillator runs on, only the synchronizer and the gates see it.
 */
export class Dma extends Module {
  /** Changes level once for each line to send. It comes from the slow clock. */
  readonly request: Signal;
  /** The address of that line's first word in video memory. It holds until the line has been sent. */
  readonly lineAddress: Signal;
  /** High while a line is waiting or being sent: the oscillator behind fast_clk must run. */
  readonly fastEnable: Signal;
  /** The video memory reads the word at vram_address on this clock's rising edge. It rests low. */
  readonly readClock: Signal;
  /** The address to read in video memory, in words. It changes only while vram_clk is low. */
  readonly address: Signal;
  /** The word that was read at the last rise of vram_clk, with the leftmost pixel at the top. */
  readonly word: Signal;
  /** Pixels of a changed line, with the leftmost in the top lane and 1 for on. Valid as col_clk falls. */
  readonly data: Signal;
  /** X drivers take col_data on its falling edge. */
  readonly shiftClock: Signal;
  /** With gray: the phase of the line's first pixel. It holds until the line has been sent. */
  readonly linePhase: Signal;
  /** With gray: high if the line had a level between off and on. It is valid from the line's end until the next line. */
  readonly sentGray: Signal;

  constructor({ lanes, busWords, busBits, addressBits, wordsPerLine, gray }: DmaOptions) {
    super();
    this.request = this.input("request");
    this.lineAddress = this.input("line_address", addressBits);
    this.word = this.input("vram_data", busBits);
    this.linePhase = this.input("line_phase", gray ? bitsFor(gray.pattern.phases) : 0);
    this.sentGray = this.output("sent_gray", gray ? 1 : 0);
    const asked = this.instance("request_sync", new Synchronizer({ reset: false }), { foreign: this.request }).synced;
    const running = this.wire("running");

    // Step 0 reads the first word, and step n sends bus word n - 1.
    const reset = { reset: this.rst, asyncReset: true };
    const { done, step, part, data } = this.within(this.domain({ clock: this.gate("step", running), ...reset }), () => {
      const step = counter(this, "step", busWords + 1);
      const done = this.reg("done", 1, { reset: false, init: false });
      this.when(step.last, () => done.set(done.not()));
      const parts = this.word.split(lanes * (gray?.columnBits ?? 1)).toReversed();
      const part = this.wire("part", step.value.resize(bitsFor(parts.length - 1)));
      let dots = select(part, [...parts.slice(-1), ...parts.slice(0, -1)]);
      if (gray) {
        const thinned = this.instance("gray", new GrayDots(gray), {
          lineStarts: step.value.eq(0),
          linePhase: this.linePhase,
          levels: dots,
        });
        this.sentGray.set(thinned.sawGray);
        dots = thinned.dots;
      }
      return { done, step, part, data: this.delay("sent", dots, { enable: step.value.any(), reset: 0, init: 0 }) };
    });
    running.set(asked.xor(done));
    // The two never change together, so this has no glitch.
    this.fastEnable = this.output("fast_en", this.request.xor(done));
    this.data = this.output("col_data", data);
    this.shiftClock = this.output("col_clk", this.gate("shift", running.and(step.value.any())));

    const readClock = this.gate("read", running.and(part.eq(0), step.last.not()));
    const offset = this.within(this.domain({ clock: readClock, edge: "falling", ...reset }), () =>
      counter(this, "offset", wordsPerLine),
    );
    this.readClock = this.output("vram_clk", readClock);
    this.address = this.output("vram_address", this.lineAddress.add(offset.value).truncate(addressBits));
  }

  private gate(name: string, enable: Value): Signal {
    return this.instance(`${name}_gate`, new ClockGate(), { enable }).gated;
  }
}
