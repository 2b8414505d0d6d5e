import { cat, counter, Module, type Signal } from "../../hdl/index.js";
import type { Flow } from "../flow.js";
import { describedOutput, inputCodes } from "./ports.js";

export interface PackerOptions {
  readonly codeBits: number;
  /** It divides `lanes`. */
  readonly columnsPerBeat: number;
  readonly lanes: number;
  /** The columns that come in a slot, with those of blank blocks. */
  readonly columnsPerSlot: number;
  readonly busWords: number;
}

/** Packs codes into bus words, the leftmost in the top lane, and drops what lies past the row's last word. */
export class BusPacker extends Module {
  /** High for one clock before a slot's codes come. */
  readonly start: Signal;
  readonly codes: Flow;
  readonly words: Flow;

  constructor({ codeBits, columnsPerBeat, lanes, columnsPerSlot, busWords }: PackerOptions) {
    super();
    const beatBits = columnsPerBeat * codeBits;
    const spareColumns = columnsPerSlot - busWords * lanes;
    this.start = this.input("start");
    this.codes = inputCodes(this, beatBits);
    this.words = describedOutput(
      this,
      "word",
      lanes * codeBits,
      "each bus word",
      "its codes, the leftmost in the top lane",
    );

    const { valid, data } = this.codes;
    const earlier = this.reg("earlier", this.words.data.width - beatBits);
    const word = cat(earlier, ...data.split(codeBits));
    this.when(valid, () => earlier.set(word.truncate(earlier.width)));
    this.words.data.set(word);

    const clear = spareColumns % lanes > 0 && this.start;
    const beat = counter(this, "beat", lanes / columnsPerBeat, { step: valid, clear });
    const wanted = this.reg("wanted", 1, { reset: true });
    const sent = counter(this, "sent", busWords, { step: this.words.valid });
    this.when(this.start, () => wanted.set(true)).elseWhen(sent.wraps, () => wanted.set(false));
    this.words.valid.set(beat.wraps.and(spareColumns < lanes || wanted));
  }
}
