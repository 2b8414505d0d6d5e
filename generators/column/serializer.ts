import { cat, Module, mux } from "../../hdl/index.js";
import type { Flow } from "../flow.js";
import type { Pace } from "../proof.js";
import { drainBlocks } from "./drain.js";
import { describedInput, describedOutput } from "./ports.js";
import { proveSerializer } from "./serializer.proof.js";
import { type ColumnShape, fullShape } from "./shape.js";

/** Sends a word's columns on in beats, leftmost first. */
export class Serializer extends Module {
  readonly words: Flow;
  readonly beats: Flow;
  readonly latency: number = 1;
  pace?: Pace;

  constructor(options: ColumnShape) {
    super();
    const shape = fullShape(options);
    const [wordBits, beatBits] = [shape.columns * shape.bits, shape.columnsPerBeat * shape.bits];
    this.words = describedInput(
      this,
      "word",
      wordBits,
      "each block, once the last has left",
      "its columns, the leftmost in the low bits",
    );
    this.beats = describedOutput(
      this,
      "beat",
      beatBits,
      "each beat, from left to right",
      "its columns, the leftmost in the low bits",
    );

    const { valid, data } = this.words;
    const drain = drainBlocks(this, valid, shape);
    const { beat } = drain;
    const waiting = this.reg("waiting", wordBits);
    const shifted = cat(data.shr(wordBits - beatBits), waiting.shr(beatBits));
    // With a beat on every clock, nothing has to stand still.
    const moves = shape.beatClocks === 1 || wordBits === beatBits || valid.or(beat);
    this.when(moves, () => waiting.set(mux(valid, data, shifted)));
    this.beats.valid.set(beat);
    this.beats.data.set(waiting.truncate(beatBits));

    this.formal(() => {
      this.pace = proveSerializer(this, drain, waiting);
    });
  }
}
