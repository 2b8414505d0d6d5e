import { cat, counter, Module, mux, pack, type Signal, sum } from "../../hdl/index.js";
import { type Flow, inputFlow, outputFlow } from "../flow.js";

export interface PrecompensatorOptions {
  /** k: the rows that are selected together. */
  readonly window: number;
  /** Of a level. */
  readonly bits: number;
  /** The levels in a word, and the words in a row. */
  readonly columns: number;
  readonly blocksPerSlot: number;
}

/**
 * Under overlapping scan a row shows the mean of k slots' data. This sends k times the level, less the k - 1 values sent
 * before it, limited to what a column can show, so that the mean comes out as the level (JP 2546210).
 */
export class Precompensator extends Module {
  /** High throughout a lead-in slot. Its levels pass unchanged, and fill the line delays for the scan's first row. */
  readonly leadIn: Signal;
  readonly levels: Flow;
  readonly words: Flow;
  readonly latency: number = 4;

  constructor({ window, bits, columns, blocksPerSlot }: PrecompensatorOptions) {
    super();
    const [wordBits, topLevel] = [columns * bits, 2 ** bits - 1];
    this.leadIn = this.input("lead_in");
    this.levels = inputFlow(this, "level", wordBits, "a word of gray levels, the leftmost in the low bits");
    this.words = outputFlow(this, "word", wordBits, "the values to send for those levels, 4 clocks later");

    /** For each block, the words of the last k - 1 slots. */
    const lineDelays = this.memory("line_delays", {
      width: (window - 1) * wordBits,
      depth: blocksPerSlot,
      readDuringWrite: "undefined",
    });
    const history = lineDelays.read(
      "history",
      counter(this, "read_block", blocksPerSlot, { step: this.levels.valid }).value,
    );
    const levels = this.delay("levels", this.levels.data, { clocks: 2 }).split(bits);
    const limited = levels.map((level, column) => {
      const earlier = this.delay(
        `earlier${column}`,
        sum(history.split(wordBits).map((word) => word.split(bits)[column])),
      );
      const wanted = this.delay(`wanted${column}`, mux(this.leadIn, level, level.mul(window).sub(earlier)));
      return mux(wanted.msb, 0, mux(wanted.shr(bits).any(), topLevel, wanted.truncate(bits)));
    });
    const sent = this.delay("sent", pack(limited));
    const valid = this.delay("valid", this.levels.valid, { clocks: this.latency, reset: false });
    const kept = this.delay("kept", history.shr(wordBits), { clocks: this.latency - 1 });
    const block = counter(this, "write_block", blocksPerSlot, { step: valid });
    this.when(valid, () => lineDelays.write(block.value, cat(sent, kept)));
    this.words.valid.set(valid);
    this.words.data.set(sent);
  }
}

/** The part of the slot for which the column is at +Vc: the level, or what is left of it if the row is at +Vr. */
export class PulseWidthCoder extends Module {
  /** One column's value for the slot, from 0 (off) to all ones (on). A column is taken on every clock. */
  readonly pixels: Signal;
  /** The sign of the selected rows; 1 is +Vr. Steady while a slot's columns pass. */
  readonly pattern: Signal;
  /** 1 clock later: the steps of gray_clk for which that column is at +Vc. */
  readonly code: Signal;
  readonly latency: number = 1;

  constructor(bits: number) {
    super();
    this.pixels = this.input("level", bits);
    this.pattern = this.input("pattern");
    this.code = this.output("code", this.delay("width", this.pixels.xor(this.pattern.repeat(bits))));
  }
}
