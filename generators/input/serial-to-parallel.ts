import { cat, Module, mux, type Signal } from "../../hdl/index.js";
import { type Flow, inputFlow } from "../flow.js";

export interface SerialToParallelOptions {
  readonly pixelBits: number;
  readonly pixelsPerWord: number;
  /** Pixels of a row's first word that come before the row, and pixels of its last word that come after it. */
  readonly missingAtStart: number;
  readonly missingAtEnd: number;
  /** Pixels arrive from right to left. */
  readonly backward: boolean;
}

/** The K-stage shift register that gathers pixels into a memory word. Off pixels fill what a row leaves empty. */
export class SerialToParallel extends Module {
  readonly pixels: Flow;
  /** High together with pixel_valid for the first pixel of a row. */
  readonly rowStarts: Signal;
  /** High in the clock after the last pixel of a row, when word holds that row's last word. */
  readonly rowEnded: Signal;
  /** The last K pixels, the leftmost in the low bits. Valid from the clock after a word's last pixel to the next pixel. */
  readonly word: Signal;

  constructor({ pixelBits, pixelsPerWord, missingAtStart, missingAtEnd, backward }: SerialToParallelOptions) {
    super();
    this.pixels = inputFlow(this, "pixel", pixelBits, "one pixel as the memory stores it, red in the low bits");
    this.rowStarts = this.input("row_starts", Number(missingAtStart > 0));
    this.rowEnded = this.input("row_ended", Number(missingAtEnd > 0));
    const gathered = this.reg("gathered", pixelsPerWord * pixelBits);
    const earlier = gathered.shr(pixelBits);
    const kept = missingAtStart > 0 ? mux(this.rowStarts, 0, earlier).resize(earlier.width) : earlier;
    this.when(this.pixels.valid, () => gathered.set(cat(this.pixels.data, kept)));
    const inArrivalOrder = mux(this.rowEnded.any(), gathered.shr(missingAtEnd * pixelBits), gathered);
    this.word = this.output("word", backward ? cat(...inArrivalOrder.split(pixelBits)) : inArrivalOrder);
  }
}
