import { SYNCHRONIZER_STAGE } from "../core/attributes.js";
import { HdlError } from "../core/location.js";
import type { Memory } from "../core/memory.js";
import { Module } from "../core/module.js";
import { bitsFor } from "../core/shape.js";
import type { Signal } from "../core/signal.js";
import { constant, mux, type Value } from "../core/value.js";
import { pack, popCount, toGray } from "./arithmetic.js";
import { fires, inputStream, outputStream, type Stream } from "./stream.js";

export interface FifoOptions {
  readonly width: number;
  /** A power of two. The output register holds one word more. */
  readonly depth: number;
  /** A `ram_style` for the storage. */
  readonly style?: string;
}

interface Pointer<Part = Value> {
  readonly binary: Part;
  readonly gray: Part;
}

/** Pointers have one bit more than addresses, which tells full from empty. */
function pointerWidth(depth: number): number {
  if (!Number.isInteger(Math.log2(depth)) || depth < 2) {
    throw new HdlError(`a FIFO's pointers wrap, so its depth is a power of two from 2 up, not ${depth}`);
  }
  return bitsFor(depth);
}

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

/** Call it in the domain in which words are written. */
function assertNothingLost(module: Module, { storage, written, read, fetch, push, pop }: Queue): void {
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

/** Keeps the oldest word in an output register. Returns when it takes one from the storage. */
function readAhead(module: Module, storage: Memory, pointer: Signal, empty: Value, pop: Stream): Value {
  const room = pop.ready.or(pop.valid.not());
  const fetch = module.wire("fetch", room.and(empty.not()));
  const head = module.reg("head", pop.data.width);
  module.when(fetch, () => {
    head.set(storage.at(pointer.truncate(storage.addressWidth)));
    pointer.set(pointer.inc());
  });
  pop.data.set(head);
  pop.valid.set(module.delay("head_valid", empty.not(), { enable: room, reset: false }));
  return fetch;
}

/** A first-in, first-out queue on one clock. */
export class Fifo extends Module {
  readonly push: Stream;
  readonly pop: Stream;

  constructor({ width, depth, style }: FifoOptions) {
    super();
    this.push = inputStream(this, "push", width, "the word to add to the queue");
    this.pop = outputStream(this, "pop", width, "the oldest word in the queue");
    const storage = this.memory("storage", { width, depth, style, readDuringWrite: "undefined" });
    const written = this.reg("written", pointerWidth(depth), { reset: 0 });
    const read = this.reg("read", written.width, { reset: 0 });
    this.push.ready.set(written.xor(read).ne(depth));
    this.when(fires(this.push), () => {
      storage.write(written.truncate(storage.addressWidth), this.push.data);
      written.set(written.inc());
    });
    const fetch = readAhead(this, storage, read, written.eq(read), this.pop);
    assertNothingLost(this, { storage, written, read, fetch, push: this.push, pop: this.pop });
  }
}

/**
 * A first-in, first-out queue between two clocks, with Gray-coded pointers. Words leave on the module's own clock.
 * The two resets must overlap.
 */
export class AsyncFifo extends Module {
  /** The clock of the `push` stream. */
  readonly pushClock: Signal;
  /** Resets the `push` side, active high. It is asynchronous, so it works while that clock is stopped. */
  readonly pushReset: Signal;
  readonly push: Stream;
  readonly pop: Stream;

  constructor({ width, depth, style }: FifoOptions) {
    super();
    this.pushClock = this.input("push_clk");
    this.pushReset = this.input("push_rst");
    this.push = inputStream(this, "push", width, "the word to add to the queue");
    this.pop = outputStream(this, "pop", width, "the oldest word in the queue");
    const bits = pointerWidth(depth);
    const storage = this.memory("storage", { width, depth, style, dualClock: true });
    const pushSide = this.domain({ clock: this.pushClock, reset: this.pushReset, asyncReset: true });
    const pointer = (name: string): Pointer<Signal> => ({
      binary: this.reg(name, bits, { reset: 0 }),
      gray: this.reg(`${name}_gray`, bits, { reset: 0 }),
    });
    // Not a Synchronizer, because a proof must see both stages. Only assertions read `binary`, so it is never built.
    const synchronize = (name: string, source: Pointer): Pointer[] => {
      const stage = (label: string, { binary, gray }: Pointer, crossing: boolean): Pointer => ({
        binary: this.delay(`${name}_${label}_count`, binary, { reset: 0, crossing }),
        gray: this.delay(`${name}_${label}`, gray, { reset: 0, crossing, attributes: SYNCHRONIZER_STAGE }),
      });
      const caught = stage("caught", source, true);
      return [stage("settled", caught, false), caught];
    };
    const read = pointer("read");
    const written = this.within(pushSide, () => pointer("written"));
    const readSeen = this.within(pushSide, () => synchronize("read", read));
    const writtenSeen = synchronize("written", written);

    const fetch = readAhead(this, storage, read.binary, read.gray.eq(writtenSeen[0].gray), this.pop);
    this.when(fetch, () => read.gray.set(toGray(read.binary.inc())));
    this.within(pushSide, () => {
      const { push, pop } = this;
      push.ready.set(written.gray.xor(readSeen[0].gray).ne(toGray(constant(depth, bits))));
      this.when(fires(push), () => {
        storage.write(written.binary.truncate(storage.addressWidth), push.data);
        written.binary.set(written.binary.inc());
        written.gray.set(toGray(written.binary.inc()));
      });
      assertNothingLost(this, { storage, written: written.binary, read: read.binary, fetch, push, pop });
    });

    throughReset(this, () => {
      const popSide = pack([this.pop.valid, ...[read, ...writtenSeen].map(({ binary }) => binary)]);
      this.when(this.rst, () => this.assert("clear_in_reset", popSide.eq(0), "The reading side stays clear in reset"));
      const pointers = [...readSeen, read, ...writtenSeen, written];
      const coded = pack(pointers.map(({ binary, gray }) => gray.eq(toGray(binary))));
      this.assert("pointers_are_gray", coded.all(), "Each pointer's Gray code matches its count");
      const ordered = inOrder(pointers.map(({ binary }) => binary));
      this.assert("pointers_in_order", ordered, "What each side sees of the other's pointer lags, and never leads");
    });
  }
}
