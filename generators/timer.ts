import { constant, counter, type Module, mux, type Value } from "../hdl/index.js";
import { proveTimer } from "./timer.proof.js";

export interface Timer {
  /** High for the timer's length, from the clock after the trigger. */
  readonly busy: Value;
  /** What `busy` will be on the next clock. */
  readonly next: Value;
  /** High in the last busy clock. For a length of 0, it is the trigger. */
  readonly ends: Value;
  /** For proofs: the busy clocks that are left, this one included. */
  readonly remaining: Value;
}

/** A one-shot. It may be triggered again from its last busy clock on. */
export function timer(module: Module, name: string, trigger: Value, clocks: number): Timer {
  if (clocks === 0) return { busy: constant(false), next: constant(false), ends: trigger, remaining: constant(0) };
  const busy = module.reg(name, 1, { reset: false });
  const elapsed = counter(module, `${name}_clocks`, clocks, { step: busy });
  const next = trigger.or(busy.and(elapsed.last.not()));
  busy.set(next);
  if (clocks > 1) module.formal(() => proveTimer(module, name, busy, elapsed.value));
  return { busy, next, ends: elapsed.wraps, remaining: mux(busy, constant(clocks).dec(elapsed.value), 0) };
}
