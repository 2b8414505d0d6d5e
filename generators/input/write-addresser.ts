import { bitsFor, type Counter, constant, counter, Module, mux, type Signal, type Value } from "../../hdl/index.js";
import type { Layout } from "../../plan/layout.js";
import { type RowPlan, storedSegments } from "../../plan/rows.js";
import type { WordShape } from "../memory/port.js";
import { type RasterArea, type RasterWalk, rasterWalk, type StoredLine } from "./raster-walk.js";
import { proveWriteAddresser } from "./write-addresser.proof.js";

export interface WriteAddresserOptions {
  readonly area: RasterArea;
  readonly rows: RowPlan;
  readonly layout: Layout;
  readonly word: WordShape;
}

/** A fact about the step from one line to the next, on which the address's move may depend. */
interface StepFact {
  readonly signal: Value;
  /** What the name of a move ends in when the fact holds. */
  readonly suffix: string;
  holds(from: StoredLine, to: StoredLine): boolean;
}

/**
 * Follows a raster through the memory, where the L rows of a group lie at adjoining addresses (US 5,754,157 Tables 1
 * and 2). The address only ever moves by a constant. Pixels beyond the end of a row and lines beyond the last row are
 * dropped, and after a short line so is the rest of the frame.
 */
export class WriteAddresser extends Module {
  /** High for one clock with each pixel of the raster. */
  readonly valid: Signal;
  /** High together with valid for the first pixel of each line. */
  readonly lineStart: Signal;
  /** High together with line_start for the first pixel of each frame. */
  readonly frameStart: Signal;
  /** Sampled while frame_start is high: high to store this frame, low to drop it whole. */
  readonly accept: Signal;
  /** The first word address of the buffer that takes the frame. It must not change while a frame is being stored. */
  readonly base: Signal;
  /** High one clock after valid, if that pixel is to be stored. */
  readonly stored: Signal;
  /** High together with stored if that pixel is the last of its memory word. */
  readonly wordEnds: Signal;
  /** Valid while stored is high: high if that pixel is the last of its row. */
  readonly rowEnds: Signal;
  /** High together with stored if that pixel is the last of the frame. */
  readonly frameEnds: Signal;
  /** The address of the pixel's word, in words. Valid one clock after stored. */
  readonly address: Signal;
  /** High if the word belongs to the lower half of a dual-scan panel. Valid one clock after stored. */
  readonly half: Signal;

  constructor({ area, rows, layout, word: shape }: WriteAddresserOptions) {
    super();
    const { pixelsPerWord, addressBits } = layout;
    this.valid = this.input("valid");
    this.lineStart = this.input("line_start");
    this.frameStart = this.input("frame_start");
    this.accept = this.input("accept");
    this.base = this.input("base", layout.buffers > 1 ? addressBits : 0);
    const { valid, lineStart, frameStart } = this;
    const walk = rasterWalk(area, rows, layout);
    const { words, linesByHalf, fastCount, slowCount } = walk;
    const [firstLines, lastLines = firstLines] = linesByHalf;
    const changesHalf = linesByHalf.length > 1;
    const isAt = ({ value, last }: Counter, place: number, count: number): Value =>
      place === count - 1 ? last : value.eq(place);

    // The counters describe the pixel of the clock before. They stop at the row's last.
    const atRowEnd = this.wire("at_row_end");
    const nextPixel = valid.and(atRowEnd.not());
    const pixel = counter(this, "pixel", pixelsPerWord, { clear: lineStart, step: nextPixel, reset: false });
    const atWordEnd = isAt(pixel, pixelsPerWord - 1 - words.missingAtStart, pixelsPerWord);
    const nextWord = atWordEnd.and(nextPixel);
    const word = counter(this, "block", words.count, { clear: lineStart, step: nextWord, reset: false });
    atRowEnd.set(word.last.and(isAt(pixel, (area.width - 1) % pixelsPerWord, pixelsPerWord)));

    const atHalfEnd = this.wire("at_half_end");
    /** The raster enters a half of the panel, so the row counters and the address start afresh. */
    const entersHalf = this.wire("enters_half", frameStart.or(lineStart.and(atHalfEnd, changesHalf)));
    const rowCounter = (name: string, count: number, key: "fast" | "slow", step: Value): Counter =>
      this.loadedCounter(name, count, step, entersHalf, [firstLines[0][key], lastLines[0][key]]);
    const fast = rowCounter(rows.interleaved ? "group" : "line", fastCount, "fast", lineStart);
    const slow = rowCounter(rows.interleaved ? "line" : "group", slowCount, "slow", fast.wraps);
    const atEndOf = (lines: readonly StoredLine[]): Value => {
      const last = lines[lines.length - 1];
      return isAt(slow, last.slow, slowCount).and(isAt(fast, last.fast, fastCount));
    };
    atHalfEnd.set(atEndOf(firstLines));
    const inSecondHalf = this.reg("in_second_half", Number(changesHalf));
    this.when(entersHalf, () => inSecondHalf.set(frameStart.not().truncate(inSecondHalf.width)));
    const atLastRow = atEndOf(lastLines).and(inSecondHalf.all());

    const storing = this.reg("storing", 1, { reset: false });
    this.when(frameStart, () => storing.set(this.accept)).elseWhen(lineStart, () =>
      storing.set(storing.and(atRowEnd, atLastRow.not())),
    );
    const inRow = this.delay("in_row", lineStart.or(nextPixel), { reset: false });
    this.stored = this.output("stored", inRow.and(storing));
    this.wordEnds = this.output("word_ends", this.stored.and(atWordEnd.or(atRowEnd)));
    this.rowEnds = this.output("row_ends", atRowEnd);
    this.frameEnds = this.output("frame_ends", this.stored.and(atRowEnd, atLastRow));

    const [long, short = long] = storedSegments(rows);
    const inShortGroup =
      long === short ? constant(false) : isShortGroup(rows, area.backward, rows.interleaved ? fast : slow);
    const wasShort = this.delay("was_short", inShortGroup);
    const by = (name: string, distance: number): Value =>
      this.localparam(name, distance % 2 ** addressBits, addressBits);
    const direction = area.backward ? -1 : 1;
    const toNextBlock = mux(
      wasShort,
      by("TO_NEXT_BLOCK_IF_SHORT", direction * short.rows),
      by("TO_NEXT_BLOCK", direction * long.rows),
    );
    const toNextRow = rowMove(walk, by, [
      { signal: inShortGroup, suffix: "_TO_SHORT", holds: (_, to) => to.inShortGroup },
      { signal: wasShort, suffix: "_FROM_SHORT", holds: (from) => from.inShortGroup },
      { signal: this.delay("wrapped", fast.last), suffix: "_AT_WRAP", holds: (from) => from.fast === fastCount - 1 },
    ]);
    const [firstEntry, secondEntry] = [firstLines[0].firstAddress, lastLines[0].firstAddress];
    const entry = firstEntry === secondEntry ? constant(firstEntry) : mux(inSecondHalf.any(), secondEntry, firstEntry);
    const entryAddress = firstEntry + secondEntry === 0 ? this.base : this.base.add(entry).resize(addressBits);
    const address = this.reg("word_address", addressBits);
    const enteredHalf = this.delay("entered_half", entersHalf);
    const moves = this.delay("moves", lineStart.or(nextWord));
    const moved = address.inc(this.wire("move", mux(this.delay("new_line", lineStart), toNextRow, toNextBlock)));
    this.when(enteredHalf, () => address.set(entryAddress)).elseWhen(moves, () => address.set(moved));
    this.address = this.output("address", address);
    const lower = inSecondHalf.any().xor(firstLines[0].half);
    this.half = this.output("half", this.delay("word_half", lower.resize(shape.halves - 1)));

    const nextAddress = mux(enteredHalf, entryAddress, mux(moves, moved, address));
    const state = { pixel, word, fast, slow, inSecondHalf, storing, enteredHalf, nextAddress };
    this.formal(() => proveWriteAddresser(this, { area, rows, layout, walk, ...state }));
  }

  /** A counter that `load` sets to `atFrameStart` at the start of a frame, and otherwise to `atSecondHalf`. */
  private loadedCounter(
    name: string,
    count: number,
    step: Value,
    load: Value,
    [atFrameStart, atSecondHalf]: readonly [number, number],
  ): Counter {
    if (atFrameStart + atSecondHalf === 0) return counter(this, name, count, { clear: load, step, reset: false });
    const value = this.reg(name, bitsFor(count - 1));
    const last = this.reg(`${name}_last`);
    this.when(load, () => {
      value.set(mux(this.frameStart, atFrameStart, atSecondHalf));
      last.set(mux(this.frameStart, atFrameStart === count - 1, atSecondHalf === count - 1));
    }).elseWhen(step, () => {
      value.set(mux(last, 0, value.inc()));
      last.set(value.eq(count - 2));
    });
    return { value, last, wraps: last.and(step), sound: value.lt(count).and(last.eq(value.eq(count - 1))) };
  }
}

/** The short groups are the last of a scan, so a raster that runs backward meets them first. */
function isShortGroup(rows: RowPlan, backward: boolean, group: Counter): Value {
  const longGroups = storedSegments(rows)[0].steps;
  if (backward) return group.value.lt(rows.groups - longGroups);
  return longGroups === rows.groups - 1 ? group.last : group.value.ge(longGroups);
}

/** The move from a line's last word to the next line's first, as a choice among constants by the facts that matter. */
function rowMove(
  { linesByHalf }: RasterWalk,
  named: (name: string, distance: number) => Value,
  facts: readonly StepFact[],
): Value {
  const steps = linesByHalf.flatMap((lines) =>
    lines.slice(1).map((to, index) => ({
      distance: to.firstAddress - lines[index].lastAddress,
      truths: facts.map((fact) => fact.holds(lines[index], to)),
    })),
  );
  const choose = (name: string, possible: typeof steps, index: number): Value => {
    if (new Set(possible.map(({ distance }) => distance)).size <= 1) return named(name, possible[0]?.distance ?? 0);
    const [holding, failing] = [true, false].map((truth) => possible.filter(({ truths }) => truths[index] === truth));
    if (holding.length === 0 || failing.length === 0) return choose(name, possible, index - 1);
    const { signal, suffix } = facts[index];
    return mux(signal, choose(name + suffix, holding, index - 1), choose(name, failing, index - 1));
  };
  return choose("TO_NEXT_ROW", steps, facts.length - 1);
}
