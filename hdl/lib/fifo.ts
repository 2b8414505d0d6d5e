import { SYNCHRONIZER_STAGE } from "../core/attributes.js";
import { HdlError } from "../core/location.js";
import type { Memory } from "../core/memory.js";
import { Module } from "../core/module.js";
import type { Input } from "../core/port-types.js";
import { bitsFor } from "../core/shape.js";
import type { Signal } from "../core/signal.js";
import { constant, type Value } from "../core/value.js";
import { toGray } from "./arithmetic.js";
import { proveAsyncFifo, proveFifo } from "./fifo.proof.js";
import { fires, type InputStream, inputStream, type OutputStream, outputStream, type Stream } from "./stream.js";

export interface FifoOptions {
  readonly width: number;
  /** A power of two. The output register holds one word more. */
  readonly depth: number;
  /** A `ram_style` for the storage. */
  readonly style?: string;
}

interface Pointer {
  readonly binary: Signal;
  readonly gray: Signal;
}

/** Pointers have one bit more than addresses, which tells full from empty. */
function pointerWidth(depth: number): number {
  if (!Number.isInteger(Math.log2(depth)) || depth < 2) {
    throw new HdlError(`a FIFO's pointers wrap, so its depth is a power of two from 2 up, not ${depth}`);
  }
  return bitsFor(depth);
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
  readonly push: InputStream;
  readonly pop: OutputStream;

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
    this.formal(() => proveFifo(this, { storage, written, read, fetch, push: this.push, pop: this.pop }));
  }
}

/**
 * A first-in, first-out queue between two clocks, with Gray-coded pointers. Words leave on the module's own clock.
 * The two resets must overlap.
 */
export class AsyncFifo extends Module {
  /** The clock of the `push` stream. */
  readonly pushClock: Input;
  /** Resets the `push` side, active high. It is asynchronous, so it works while that clock is stopped. */
  readonly pushReset: Input;
  readonly push: InputStream;
  readonly pop: OutputStream;

  constructor({ width, depth, style }: FifoOptions) {
    super();
    this.pushClock = this.input("push_clk");
    this.pushReset = this.input("push_rst");
    this.push = inputStream(this, "push", width, "the word to add to the queue");
    this.pop = outputStream(this, "pop", width, "the oldest word in the queue");
    const bits = pointerWidth(depth);
    const storage = this.memory("storage", { width, depth, style, dualClock: true });
    const pushSide = this.domain({ clock: this.pushClock, reset: this.pushReset, asyncReset: true });
    const pointer = (name: string): Pointer => ({
      binary: this.reg(name, bits, { reset: 0 }),
      gray: this.reg(`${name}_gray`, bits, { reset: 0 }),
    });
    // Not a Synchronizer, because the proof must see both stages.
    const synchronize = (name: string, { gray }: Pointer): { caught: Value; settled: Value } => {
      const stage = { reset: 0, attributes: SYNCHRONIZER_STAGE };
      const caught = this.delay(`${name}_caught`, gray, { ...stage, crossing: true });
      return { caught, settled: this.delay(`${name}_settled`, caught, stage) };
    };
    const read = pointer("read");
    const written = this.within(pushSide, () => pointer("written"));
    const readSeen = this.within(pushSide, () => synchronize("read", read));
    const writtenSeen = synchronize("written", written);

    const { push, pop } = this;
    const fetch = readAhead(this, storage, read.binary, read.gray.eq(writtenSeen.settled), pop);
    this.when(fetch, () => read.gray.set(toGray(read.binary.inc())));
    this.within(pushSide, () => {
      push.ready.set(written.gray.xor(readSeen.settled).ne(toGray(constant(depth, bits))));
      this.when(fires(push), () => {
        storage.write(written.binary.truncate(storage.addressWidth), push.data);
        written.binary.set(written.binary.inc());
        written.gray.set(toGray(written.binary.inc()));
      });
    });

    const pointers = { written: { ...written, ...writtenSeen }, read: { ...read, ...readSeen } };
    this.formal(() => proveAsyncFifo(this, { ...pointers, storage, fetch, push, pop, pushSide }));
  }
}
