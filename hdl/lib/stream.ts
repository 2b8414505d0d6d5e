import { Module } from "../core/module.js";
import type { Input, Output, OutputBundle } from "../core/port-types.js";
import type { ShapeLike } from "../core/shape.js";
import type { Signal } from "../core/signal.js";
import type { Value } from "../core/value.js";
import { proveStream } from "./stream.proof.js";

/** A word moves on each clock where `valid` and `ready` are both high. Streams connect whole, in `instance`. */
export interface Stream {
  readonly valid: Signal;
  readonly ready: Signal;
  readonly data: Signal;
}

/** A stream that enters a module. */
export interface InputStream extends Stream {
  readonly valid: Input;
  readonly ready: Output;
  readonly data: Input;
}

/** A stream that leaves a module. */
export interface OutputStream extends Stream, OutputBundle {
  readonly valid: Output;
  readonly ready: Input;
  readonly data: Output;
}

export function fires({ valid, ready }: Stream): Value {
  return valid.and(ready);
}

function describeStream({ valid, ready, data }: Stream, word: string): Stream {
  const what = word.replace(/\.$/, "");
  return {
    valid: valid.describe(`High while ${data.name} holds a word that is on offer.`),
    ready: ready.describe(`High while a word can be taken. It moves on a clock where ${valid.name} is high too.`),
    data: data.describe(`${what.charAt(0).toUpperCase()}${what.slice(1)}. Valid while ${valid.name} is high.`),
  };
}

/** `word` says what one word is, for the ports' comments: "a byte from the host". */
export function inputStream(
  module: Module,
  name: string,
  shape: ShapeLike,
  word: string = "the word coming in",
): InputStream {
  const valid = module.input(`${name}_valid`);
  const ready = module.output(`${name}_ready`);
  const data = module.input(`${name}_data`, shape);
  return describeStream({ valid, ready, data }, word);
}

/** As `inputStream`. It carries the protocol's assertion: a word that is offered stays until it is taken. */
export function outputStream(
  module: Module,
  name: string,
  shape: ShapeLike,
  word: string = "the word going out",
): OutputStream {
  const valid = module.output(`${name}_valid`);
  const ready = module.input(`${name}_ready`);
  const data = module.output(`${name}_data`, shape);
  module.formal(() => proveStream(module, name, { valid, ready, data }));
  return describeStream({ valid, ready, data }, word);
}

/** One register in a stream, at full rate. */
export class StreamRegister extends Module {
  readonly push: InputStream;
  readonly pop: OutputStream;

  constructor(shape: ShapeLike) {
    super();
    this.push = inputStream(this, "push", shape, "the word to store");
    this.pop = outputStream(this, "pop", shape, "the stored word");
    const enable = this.push.ready;
    enable.set(this.pop.ready.or(this.pop.valid.not()));
    this.pop.valid.set(this.delay("full", this.push.valid, { enable, reset: false }));
    this.pop.data.set(this.delay("word", this.push.data, { enable }));
  }
}
