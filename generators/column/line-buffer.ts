import { cat, counter, Module, pack, type Signal, select } from "../../hdl/index.js";
import type { LineBufferPlan } from "../../plan/schedule.js";
import type { Flow } from "../flow.js";
import { timer } from "../timer.js";
import { drainBlocks } from "./drain.js";
import { proveSending, type SendingProof } from "./line-buffer.proof.js";
import { describedInput, describedOutput } from "./ports.js";
import { fullShape } from "./shape.js";

export interface LineBufferOptions extends LineBufferPlan {
  readonly halves: number;
  /** The bits of one half's bus word. */
  readonly busBits: number;
  readonly busWords: number;
  /** From one bus word to the next. */
  readonly shiftClocks: number;
}

/** From reading the RAM to a word at the output. */
const READ_CLOCKS = 2;

/**
 * Lets the memory be read at its own speed, whatever the speed of the panel's bus. It has two banks: one takes a slot's
 * codes as they are computed, while the other sends those of the slot before at an even rate. An entry is one address of
 * a bank, and holds one or more bus words.
 */
export class LineBuffer extends Module {
  /**
   * High for one clock in each slot, before that slot's first entry comes. The banks swap, and the entries that have come
   * since the last start are sent. The first start after reset sends nothing.
   */
  readonly start: Signal;
  readonly entries: Flow;
  readonly words: Flow;
  proof?: SendingProof;

  constructor({ halves, busBits, busWords, shiftClocks, wordsPerEntry, entries, sendDelayClocks }: LineBufferOptions) {
    super();
    const lowerHalf = halves > 1 ? ". The lower half's codes lie in the bits above the upper half's" : "";
    const order = `the codes of ${wordsPerEntry > 1 ? `${wordsPerEntry} bus words` : "a bus word"}, the leftmost column in the top bits${lowerHalf}`;
    const each = `each entry, from left to right. Any after a slot's first ${entries} are dropped`;
    this.start = this.input("start");
    this.entries = describedInput(this, "entry", halves * wordsPerEntry * busBits, each, order);
    const lanes = `its codes, the leftmost in the top lane${lowerHalf}`;
    const pace = `each of the ${busWords} bus words of the slot before, ${shiftClocks} clocks apart, after a wait for the line clock`;
    this.words = describedOutput(this, "word", halves * busBits, pace, lanes);
    const { start } = this;

    /** The two banks, entry by entry: the low bit of an address is the bank. */
    const ram = this.memory("banks", {
      width: this.entries.data.width,
      depth: 2 * entries,
      readDuringWrite: "undefined",
    });
    const writtenBank = counter(this, "written_bank", 2, { step: start }).value;
    const hasRoom = this.reg("has_room", 1, { reset: false });
    const stores = this.wire("stores", this.entries.valid.and(hasRoom));
    const stored = counter(this, "stored", entries, { step: stores, clear: start });
    this.when(start, () => hasRoom.set(true)).elseWhen(stored.wraps, () => hasRoom.set(false));
    this.when(stores, () => ram.write(cat(stored.value, writtenBank), this.entries.data));

    /** A slot's codes have been asked for, so the next start has something to send. */
    const hasStarted = this.delay("has_started", true, { enable: start, reset: false });
    const delay = timer(this, "send_delay", start.and(hasStarted), sendDelayClocks);
    // The bus words are paced like the beats of one long block.
    const sending = drainBlocks(this, delay.ends, fullShape({ lines: 1, columns: busWords, beatClocks: shiftClocks }));
    const word = counter(this, "word_in_entry", wordsPerEntry, { step: sending.beat, clear: start });
    const sent =
      wordsPerEntry === 1 ? sending.sent : counter(this, "sent", entries, { step: word.wraps, clear: start }).value;
    const entry = ram.read("entry", cat(sent, writtenBank.not()));
    const place = this.delay("place", word.value);
    const parts = entry.split(wordsPerEntry * busBits).map((half) => select(place, half.split(busBits).reverse()));
    this.words.valid.set(this.delay("sends", sending.beat, { clocks: READ_CLOCKS, reset: false }));
    this.words.data.set(this.delay("word", pack(parts)));
    this.formal(() => {
      this.proof = proveSending(this, delay, sendDelayClocks, sending);
    });
  }
}
