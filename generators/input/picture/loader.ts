import { cat, counter, fires, Module, type Signal } from "../../../hdl/index.js";
import { type FrameWords, outputWritePort, type WordShape, type WritePort } from "../../memory/port.js";
import { encodeRuns } from "./runs.js";

export interface PictureLoaderOptions extends WordShape {
  readonly pixelsPerWord: number;
  /** Words of one half of the frame. */
  readonly frameWords: number;
}

/** Copies a run-length coded picture from a ROM into the frame memory, once after each reset. */
export class PictureLoader extends Module {
  readonly write: WritePort;
  /** High once every word of the picture is in the memory. */
  readonly loaded: Signal;

  constructor(options: PictureLoaderOptions, words: FrameWords) {
    super();
    const { wordBits, pixelsPerWord, frameWords, halves } = options;
    this.write = outputWritePort(this, options);
    const { parts, repeatBits, entries } = encodeRuns(words.flat(), wordBits, pixelsPerWord);
    const state = this.fsm("state", ["reading", "taking", "shifting", "writing", "loaded"]);
    const word = this.reg("word", wordBits);
    const [part, repeats] = [this.reg("part", wordBits / parts), this.reg("repeats", repeatBits)];
    /** Each entry has a part of a word in its low bits, and above them the number of times that the part is repeated. */
    const rom = this.memory("runs", { width: repeatBits + part.width, depth: entries.length, init: entries });
    const entry = rom.read("entry", counter(this, "run", entries.length, { step: state.is("taking") }).value);
    const gathered = counter(this, "gathered", parts, { step: state.is("shifting") });
    const written = this.wire("written", fires(this.write));
    const address = counter(this, "address", frameWords, { step: written });
    const half = counter(this, "half", halves, { step: address.wraps });

    const nextPart = (): void => {
      repeats.set(repeats.dec());
      this.when(repeats.eq(0), () => state.goto("taking")).otherwise(() => state.goto("shifting"));
    };
    state.on({
      reading: () => state.goto("taking"),
      taking: () => {
        part.set(entry.truncate(part.width));
        repeats.set(entry.shr(part.width));
        state.goto("shifting");
      },
      shifting: () => {
        word.set(cat(part, word.shr(part.width)));
        this.when(gathered.last, () => state.goto("writing")).otherwise(nextPart);
      },
      writing: () => this.when(half.wraps, () => state.goto("loaded")).elseWhen(written, nextPart),
    });
    this.write.valid.set(state.is("writing"));
    this.write.address.set(address.value);
    this.write.half.set(half.value);
    this.write.data.set(word);
    this.loaded = this.output("loaded", state.is("loaded"));
  }
}
