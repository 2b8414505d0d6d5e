import { type Counter, constant, type Module, mux, type Value } from "../../hdl/index.js";
import type { Layout } from "../../plan/layout.js";
import { type RowPlan, storedSegments } from "../../plan/rows.js";
import type { RasterArea, RasterWalk, StoredLine } from "./raster-walk.js";

type Ports = Readonly<Record<"frameStart" | "lineStart" | "base" | "stored" | "address", Value>>;

interface Insides extends Readonly<Record<"pixel" | "word" | "fast" | "slow", Counter>> {
  readonly area: RasterArea;
  readonly rows: RowPlan;
  readonly layout: Layout;
  readonly walk: RasterWalk;
  readonly inSecondHalf: Value;
  readonly storing: Value;
  readonly enteredHalf: Value;
  readonly nextAddress: Value;
}

/** The address, which only moves by constants, equals the one that multiplying out the counters gives. */
export function proveWriteAddresser(module: Module & Ports, insides: Insides): void {
  const { area, rows, layout, walk, pixel, word, fast, slow, enteredHalf } = insides;
  const { blocks, pixelsPerWord } = layout;
  const [long, short = long] = storedSegments(rows);
  const baseFits = (base: Value): Value => base.le(layout.depth - layout.frameWords);
  module.assume(
    "raster_is_sane",
    module.frameStart.implies(module.lineStart).and(baseFits(module.base)),
    "A frame starts with a line, in a buffer that exists",
  );
  const base = mux(enteredHalf, module.base, module.delay("frame_base", module.base, { enable: enteredHalf }));

  const fromEnd = ({ value }: Counter, end: number): Value => constant(end).dec(value);
  const fastPlace = area.backward ? fromEnd(fast, walk.fastCount - 1) : fast.value;
  const slowPlace = area.backward ? fromEnd(slow, walk.slowCount - 1) : slow.value;
  const block = area.backward ? fromEnd(word, walk.words.firstBlock) : word.value.add(walk.words.firstBlock);
  const [group, line] = rows.interleaved ? [fastPlace, slowPlace] : [slowPlace, fastPlace];
  const isShort = group.ge(long.steps);
  const groupBase = mux(
    isShort,
    group.mul(short.rows * blocks).add(long.steps * (long.rows - short.rows) * blocks),
    group.mul(long.rows * blocks),
  );
  const expected = base
    .add(groupBase)
    .add(line)
    .add(mux(isShort, block.mul(short.rows), block.mul(long.rows)));

  const linesPassed = slow.value.mul(walk.fastCount).add(fast.value);
  const passedAt = (stored: StoredLine): number => stored.slow * walk.fastCount + stored.fast;
  const [inFirst, inSecond = inFirst] = walk.linesByHalf.map((lines) =>
    linesPassed.ge(passedAt(lines[0])).and(linesPassed.le(passedAt(lines[lines.length - 1]))),
  );
  const placeInWord = pixel.value.add(walk.words.missingAtStart);
  const wrappedPlace = mux(placeInWord.ge(pixelsPerWord), placeInWord.sub(pixelsPerWord), placeInWord);
  const inArea = mux(insides.inSecondHalf.any(), inSecond, inFirst).and(
    word.last.implies(wrappedPlace.lt(pixelsPerWord - walk.words.missingAtEnd)),
  );
  const countersAreSound = [pixel, word, fast, slow].map(({ sound }) => sound);
  module.invariant(
    "address_follows",
    insides.storing.implies(insides.nextAddress.eq(expected).and(inArea, baseFits(base), ...countersAreSound)),
  );
  module.when(module.delay("was_stored", module.stored, { reset: false }), () =>
    module.assert("write_in_range", module.address.lt(layout.depth), "No write address leaves the frame memory"),
  );
}
