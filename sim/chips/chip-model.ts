import { bitsFor, counter, Module, mux, type Value } from "../../hdl/index.js";
import type { Rule } from "./chips.js";

/** A limit from a data sheet, and the config key that holds it. */
export interface Limit {
  readonly key: string;
  readonly ns: number;
}

/** Times the span since an event. Pins change as a clock starts, and the span runs to the start of this one. */
export interface Stopwatch {
  /** The span is less than `limit`. An event on this very clock counts. */
  within(limit: Limit): Value;
  /** The same for the event before this clock's: for the time between two of a kind. */
  lastWithin(limit: Limit): Value;
  /** The span reaches `limit` by the end of this clock, when the controller samples. */
  reaches(limit: Limit): Value;
}

export interface Edges {
  readonly falls: Value;
  readonly rises: Value;
}

/** The limits in one section of the config, by their keys. */
export function limitsOf<Key extends string>(
  section: string,
  times: Partial<Record<Key, unknown>>,
): (key: Key) => Limit {
  return (key) => ({ key: `memory.${section}.${key}`, ns: Number(times[key]) });
}

/** No limit in a config is longer. */
const LONG_AGO_PS = 1e9;
export const COUNT_BITS = 32;

/** A memory chip that watches its pins. It keeps time in picoseconds, and knows nothing of the controller's clock counts. */
export class ChipModel extends Module {
  /** Each is an output. */
  readonly rules: Rule[] = [];
  protected readonly periodPs: number;

  constructor(clockHz: number) {
    super();
    this.periodPs = Math.min(LONG_AGO_PS, Math.ceil(1e12 / clockHz));
  }

  protected rule(name: string, broken: Value, message: string): void {
    this.rules.push({ broken: this.output(name, broken), message });
  }

  protected timingRule(name: string, broken: Value, fault: string, { key, ns }: Limit): void {
    this.rule(name, broken, `${fault} (${key} is ${ns})`);
  }

  protected changes(name: string, pins: Value): Value {
    return this.wire(`${name}_changes`, pins.ne(this.delay(`${name}_before`, pins, { reset: 0 })));
  }

  protected edges(name: string, pin: Value, idle: boolean): Edges {
    const before = this.delay(`${name}_before`, pin, { reset: idle });
    return {
      falls: this.wire(`${name}_falls`, before.and(pin.not())),
      rises: this.wire(`${name}_rises`, pin.and(before.not())),
    };
  }

  /** Refreshes take the rows in turn, so the next row is always the oldest. Time counts while `running` is high. */
  protected missesRefresh(refreshes: Value, rows: number, allowedClocks: number, running: Value | true = true): Value {
    const now = this.reg("now", COUNT_BITS, { reset: 0 });
    this.when(running, () => now.set(now.inc()));
    const next = counter(this, "next_row", rows, { step: refreshes });
    const times = this.memory("refreshed_at", { width: COUNT_BITS, depth: rows });
    this.when(refreshes, () => times.write(next.value, now));
    const lapped = this.delay("lapped", true, { enable: next.wraps, reset: false });
    return now.dec(mux(lapped, times.at(next.value), 0)).gt(Math.floor(allowedClocks));
  }

  protected stopwatch(name: string, event: Value): Stopwatch {
    const last = this.reg(`since_${name}_ps`, bitsFor(2 * LONG_AGO_PS), { reset: LONG_AGO_PS });
    const span = mux(event, 0, last);
    this.when(span.lt(LONG_AGO_PS), () => last.set(span.inc(this.periodPs)));
    const ps = ({ ns }: Limit): number => Math.max(1, Math.floor(ns * 1000));
    return {
      within: (limit) => span.lt(ps(limit)),
      lastWithin: (limit) => last.lt(ps(limit)),
      reaches: (limit) => span.ge(Math.max(0, ps(limit) - this.periodPs)),
    };
  }
}
