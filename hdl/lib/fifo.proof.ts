/** What is proved of the two FIFOs. */
import type { Domain } from "../core/domain.js";
import type { Memory } from "../core/memory.js";
import type { Module } from "../core/module.js";
import { mux, type Value } from "../core/value.js";
import { pack, popCount, toGray } from "./arithmetic.js";
import { fires, type Stream } from "./stream.js";

/** Each pointer is at or past those before it, all within one lap. Comparisons are far quicker to prove than differences. */
function inOrder(pointers: readonly Value[]): Value {
  const address = (pointer: Value): Value => pointer.truncate(pointer.width - 1);
  const follows = (a: Value, b: Value): Value =>
    mux(a.msb.eq(b.msb), address(a).le(address(b)), address(b).le(address(a)));
  const pairs = pointers.flatMap((a, index) => pointers.slice(index + 1).map((b) => follows(a, b)));
  const laps = popCount(pack(pointers.slice(1).map((pointer, index) => pointer.msb.xor(pointers[index].msb))));
  return laps.le(1).and(...pairs);
}

/** A proof keeps the contents of memories this small. */
const MAX_FOLLOWED_DEPTH = 16;

interface Queue {
  readonly storage: Memory;
  readonly written: Value;
  readonly read: Value;
  readonly fetch: Value;
  readonly push: Stream;
  readonly pop: Stream;
}

/** Claims that also hold while one side is in reset, as induction needs when the two sides leave it apart. */
function throughReset(module: Module, build: () => void): void {
  module.within(module.domain({ clock: module.clk }), build);
}

/** No word is lost or changed. Call it in the domain in which words are written. */
export function proveFifo(module: Module, { storage, written, read, fetch, push, pop }: Queue): void {
  const { depth } = storage.options;
  const stored = written.dec(read);
  module.when(fires(push), () =>
    module.assert("never_overwrites", stored.lt(depth), "No word is written over one that is still to be read"),
  );
  throughReset(module, () => {
    module.assert("never_overflows", stored.le(depth), "The FIFO never holds more than its depth");
    module.when(fetch, () => module.assert("never_underflows", stored.any(), "Only a word that was written is read"));
  });
  if (depth > MAX_FOLLOWED_DEPTH) return;

  // It has no reset and never changes, so a proof covers every place in the queue.
  const place = module.reg("followed_place", written.width);
  place.set(place);
  const word = module.delay("followed_word", push.data, { enable: fires(push).and(written.eq(place)) });
  throughReset(module, () => {
    module.when(place.dec(read).lt(stored), () =>
      module.assert("keeps_words", storage.at(place.truncate(storage.addressWidth)).eq(word), "A stored word stays"),
    );
    module.when(pop.valid.and(read.dec().eq(place)), () =>
      module.assert("delivers_words", pop.data.eq(word), "Each word comes out unchanged, in its turn"),
    );
  });
}

interface Pointer {
  readonly binary: Value;
  readonly gray: Value;
}

/** A pointer, and its Gray code in each stage of the synchronizer that takes it to the other clock. */
interface CrossingPointer extends Pointer {
  readonly caught: Value;
  readonly settled: Value;
}

interface TwoClockQueue extends Omit<Queue, "written" | "read"> {
  readonly written: CrossingPointer;
  readonly read: CrossingPointer;
  readonly pushSide: Domain;
}

/** The pointer in both stages, oldest first. Each gets a binary twin, which is quicker to reason about. */
function stagesOf(module: Module, name: string, { binary, caught, settled }: CrossingPointer): Pointer[] {
  const caughtCount = module.delay(`${name}_caught_count`, binary, { reset: 0, crossing: true });
  const settledCount = module.delay(`${name}_settled_count`, caughtCount, { reset: 0 });
  return [
    { binary: settledCount, gray: settled },
    { binary: caughtCount, gray: caught },
  ];
}

export function proveAsyncFifo(module: Module, { written, read, pushSide, ...queue }: TwoClockQueue): void {
  const readSeen = module.within(pushSide, () => stagesOf(module, "read", read));
  const writtenSeen = stagesOf(module, "written", written);
  module.within(pushSide, () => proveFifo(module, { ...queue, written: written.binary, read: read.binary }));
  throughReset(module, () => {
    const popSide = pack([queue.pop.valid, ...[read, ...writtenSeen].map(({ binary }) => binary)]);
    module.when(module.rst, () =>
      module.assert("clear_in_reset", popSide.eq(0), "The reading side stays clear in reset"),
    );
    const pointers = [...readSeen, read, ...writtenSeen, written];
    const coded = pack(pointers.map(({ binary, gray }) => gray.eq(toGray(binary))));
    module.assert("pointers_are_gray", coded.all(), "Each pointer's Gray code matches its count");
    const ordered = inOrder(pointers.map(({ binary }) => binary));
    module.assert("pointers_in_order", ordered, "What each side sees of the other's pointer lags, and never leads");
  });
}
