import { Module, type Signal } from "../../hdl/index.js";
import { widthFor } from "../../plan/numbers.js";

export interface BusWatcherOptions {
  readonly addressBits: number;
  /** Words of video memory in a line. */
  readonly wordsPerLine: number;
  readonly rows: number;
}

/** Finds changed lines by watching the host's writes to its video memory (US 2002/0011994, [0048] and claim 3). */
export class BusWatcher extends Module {
  /** High at a rising edge of host_clk at which the host writes a word of video memory. */
  readonly write: Signal;
  /** The address of that word, in words. It is taken at the same edge. */
  readonly address: Signal;
  /** The address of the picture's top line, in words. */
  readonly start: Signal;
  /** High, in the same clock as bus_write, if the word is part of the picture. */
  readonly marks: Signal;
  /** The number of the word's line, from 0 at the top. It is valid while marks is high. */
  readonly line: Signal;

  constructor({ addressBits, wordsPerLine, rows }: BusWatcherOptions) {
    super();
    this.write = this.input("bus_write");
    this.address = this.input("bus_address", addressBits);
    this.start = this.input("start", addressBits);
    const words = rows * wordsPerLine;
    const offset = this.wire("offset", this.address.dec(this.start));
    this.marks = this.output("marks", this.write.and(offset.lt(words)));

    // Dividing by a constant is multiplying by its reciprocal, rounded up. With this many fraction bits the error
    // stays below one word, so the quotient is exact.
    const fractionBits = widthFor(words - 1) + widthFor(wordsPerLine - 1);
    const reciprocal = Math.ceil(2 ** fractionBits / wordsPerLine);
    const scaled = this.wire("scaled_offset", offset.truncate(widthFor(words - 1)).mul(reciprocal));
    this.line = this.output("line", scaled.shr(fractionBits).resize(widthFor(rows - 1)));
  }
}
