import { bitsFor, Module, pack, type Signal, select } from "../../hdl/index.js";
import { type Flow, inputFlow, outputFlow } from "../flow.js";

export interface PlaneSelectorOptions {
  /** Of a level. */
  readonly bits: number;
  /** The levels in a word. */
  readonly columns: number;
}

/** Picks one bit of every level for the cycle. The drive voltages give it its weight (EP 0 618 562). */
export class PlaneSelector extends Module {
  /** The bit of each level to show; 0 is the least significant. Steady while a slot's words pass. */
  readonly plane: Signal;
  readonly levels: Flow;
  readonly words: Flow;
  readonly latency: number = 1;

  constructor({ bits, columns }: PlaneSelectorOptions) {
    super();
    this.plane = this.input("plane", bitsFor(bits - 1));
    this.levels = inputFlow(this, "level", columns * bits, "a word of gray levels, the leftmost in the low bits");
    this.words = outputFlow(this, "word", columns, "the chosen bit of each of those levels, 1 clock later");
    const shown = this.levels.data.split(bits).map((level) => select(this.plane, level.split()));
    this.words.valid.set(this.delay("valid", this.levels.valid, { reset: false }));
    this.words.data.set(this.delay("shown", pack(shown)));
  }
}
