import {
  bitsFor,
  cat,
  constant,
  fires,
  inputStream,
  Module,
  mux,
  pack,
  type Signal,
  type Stream,
  select,
} from "../../../hdl/index.js";
import type { Plan } from "../../../plan/plan.js";
import { setFields } from "../../fields.js";
import { type Flow, outputFlow } from "../../flow.js";
import {
  type FetchPort,
  outputFetchPort,
  outputWritePort,
  type WordShape,
  type WritePort,
  wordShape,
} from "../../memory/port.js";
import { proveWordEditor } from "./word-editor.proof.js";

export interface WordEditorOptions {
  readonly shape: WordShape;
  readonly pixelsPerWord: number;
  /** The words of one half of the frame. */
  readonly frameWords: number;
  readonly channels: number;
  readonly levelBits: number;
}

export function wordEditorOptions(plan: Plan): WordEditorOptions {
  const { pixelsPerWord, frameWords } = plan.layout;
  return {
    shape: wordShape(plan),
    pixelsPerWord,
    frameWords,
    channels: plan.panel.channels,
    levelBits: plan.gray.bits,
  };
}

/** Clears the memory after reset. Then it changes one pixel at a time: it reads the pixel's word, and writes it back. */
export class WordEditor extends Module {
  readonly edits: Stream;
  /** One bit for each color to change, red in bit 0; with none, the pixel is only read. Hold it until found_valid. */
  readonly channels: Signal;
  readonly found: Flow;
  /** High from the clock after the last word has been cleared, until the next reset. */
  readonly cleared: Signal;
  readonly fetch: FetchPort;
  readonly write: WritePort;

  constructor({ shape, pixelsPerWord, frameWords, channels, levelBits }: WordEditorOptions) {
    super();
    const half = this.reg("half", shape.halves - 1, { reset: 0 });
    const address = this.reg("address", shape.addressBits, { reset: 0 });
    const pixel = this.reg("pixel", bitsFor(pixelsPerWord - 1));
    const levels = this.reg("levels", channels * levelBits);
    const fields = [levels, pixel, address, half];
    const edit = "one edit, from the top: the panel half, the word address, the pixel within the word, its new levels";
    this.edits = inputStream(this, "edit", cat(...fields).width, edit);
    this.channels = this.input("channels", channels);
    this.found = outputFlow(
      this,
      "found",
      levels.width,
      "the levels that the pixel had before the edit that has just ended, red in the low bits",
    );
    this.cleared = this.outputReg("cleared", 1, { reset: false });
    this.fetch = outputFetchPort(this, shape);
    this.write = outputWritePort(this, shape);
    const { edits, fetch, write, cleared } = this;

    const word = this.reg("word", shape.wordBits, { reset: 0 });
    const idle = this.reg("idle", 1, { reset: false });
    const fetching = this.reg("fetching", 1, { reset: false });
    const writing = this.reg("writing", 1, { reset: true });
    edits.ready.set(idle);
    fetch.valid.set(fetching);
    write.valid.set(writing);
    write.data.set(word);
    for (const port of [fetch, write]) {
      port.address.set(address);
      port.half.set(half);
    }

    this.when(fires(edits), () => {
      setFields([levels, pixel], edits.data);
      half.set(edits.data.shr(edits.data.width - half.width));
      fetching.set(true);
    }).elseWhen(fetch.ready, () => fetching.set(false));

    const [stored, wanted] = [fetch.data.split(levels.width), levels.split(levelBits)];
    const merged = stored.flatMap((old, place) =>
      old
        .split(levelBits)
        .map((level, color) => mux(pixel.eq(place).and(this.channels.bit(color)), wanted[color], level)),
    );
    this.when(fetch.done, () => word.set(pack(merged)));
    const written = this.wire("written", fires(write));
    const ends = this.wire("ends", cleared.and(written.or(fetch.done.and(this.channels.any().not()))));
    this.found.valid.set(this.delay("ended", ends, { reset: false }));
    this.found.data.set(this.delay("old_levels", select(pixel, stored), { enable: fetch.done }));

    /** While the memory is being cleared, the address is the last of its half. It is worked out one write ahead. */
    const atHalfEnd = this.reg("at_half_end", 1, { reset: frameWords === 1 });
    this.when(written, () => atHalfEnd.set(frameWords === 1 || address.eq(frameWords - 2)));
    const clearingEnds = this.wire("clearing_ends", written.and(cleared.not(), atHalfEnd, half.all()));
    // The step is 1 until the memory is cleared. Building it from `cleared` lets the adder and the choice share cells.
    const step = cat(cleared.repeat(address.width), constant(1)).truncate(address.width);
    const editAddress = edits.data.shr(levels.width + pixel.width).truncate(address.width);
    this.when(mux(cleared, fires(edits), written), () => address.set(mux(cleared, editAddress, address.inc(step))));
    this.when(written.and(cleared.not()), () => {
      this.when(atHalfEnd.and(shape.halves > 1), () => {
        address.set(0);
        half.set(half.inc());
      });
    });
    this.when(clearingEnds, () => cleared.set(true));
    // The memory's answer comes late in the clock. It reaches these two through gates, as an iCE40's enable pin is slower.
    const becomesIdle = this.wire("becomes_idle", ends.or(clearingEnds));
    writing.set(mux(fetch.done, this.channels.any(), writing).and(becomesIdle.not()));
    idle.set(idle.and(edits.valid.not()).or(becomesIdle));
    this.formal(() => proveWordEditor(this, frameWords, { cleared, idle, fetching, address, atHalfEnd }));
  }
}
