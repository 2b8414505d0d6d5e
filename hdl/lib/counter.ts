import { HdlError } from "../core/location.js";
import type { Module } from "../core/module.js";
import { bitsFor } from "../core/shape.js";
import { constant, mux, type Operand, toValue, type Value } from "../core/value.js";
import { proveCounter } from "./counter.proof.js";

export interface CounterOptions {
  /** Count on this clock. Always, unless given. */
  readonly step?: Operand;
  /** Go back to 0. It wins over `step`. */
  readonly clear?: Operand;
  /** False spares the reset, where `clear` comes before the first use. */
  readonly reset?: boolean;
}

export interface Counter {
  readonly value: Value;
  /** `value` is at its highest. It comes from a register, so it costs no time. */
  readonly last: Value;
  /** `last` and `step`: chain it to the next counter's `step`. */
  readonly wraps: Value;
  /** For proofs: `value` is in range, and `last` agrees with it. With a reset, that is an invariant. */
  readonly sound: Value;
}

const LAST_FLAG_NOTE = `A counter's NAME_last flag is a register, set as the count leaves the value before its last. Only the bits
that are 1 in that value are tested: counting up from 0, no earlier value has all of them set.`;

/** Counts from 0 to `count` − 1 and round again. A count of 1 makes no logic. */
export function counter(module: Module, name: string, count: number, options: CounterOptions = {}): Counter {
  const { step = true, clear = false, reset = true } = options;
  if (!Number.isInteger(count) || count < 1) throw new HdlError(`counter "${name}" cannot count ${count} values`);
  if (count === 1) return { value: constant(0, 0), last: constant(true), wraps: toValue(step), sound: constant(true) };
  const start = reset ? { reset: 0 } : {};
  const value = module.reg(name, bitsFor(count - 1), start);
  const flag = count > 2 ? module.reg(`${name}_last`, 1, start) : undefined;
  flag?.describe(`High while ${name} is ${count - 1}.`);
  if (flag) flag.net.sharedNote = LAST_FLAG_NOTE;
  const last = flag ?? value;
  const nextIsLast = constant(true).and(...value.split().filter((_, bit) => Math.floor((count - 2) / 2 ** bit) % 2));
  module
    .when(clear, () => {
      value.set(0);
      flag?.set(false);
    })
    .elseWhen(step, () => {
      value.set(count === 2 ** value.width ? value.inc() : mux(last, 0, value.inc()));
      flag?.set(nextIsLast.and(last.not()));
    });
  const sound = value.lt(count).and(last.eq(value.eq(count - 1)));
  if (reset && flag) module.formal(() => proveCounter(module, name, sound));
  return { value, last, wraps: last.and(step), sound };
}
