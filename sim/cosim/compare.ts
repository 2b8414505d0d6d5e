import { goldenRowPins, goldenTrace, type SlotRange } from "../../model/golden.js";
import type { Trace } from "../../model/trace.js";
import { upTo } from "../../plan/numbers.js";
import { ROW_PINS } from "../../plan/pins.js";
import type { Plan } from "../../plan/plan.js";

/** The first place where the pins and the golden model differ. Everything counts from 0. */
export interface Mismatch {
  readonly slot: number;
  readonly cycle: number;
  readonly group: number;
  readonly pin: string;
  /** Absent for a row pin. */
  readonly column?: number;
  readonly expected: number;
  readonly actual: number;
}

/** Enough for the model to work in bulk, and few enough that a wrong guess is dropped early. */
const SLOTS_AT_ONCE = 256;

function mismatchAt(
  plan: Plan,
  slot: number,
  role: string,
  values: Pick<Mismatch, "column" | "expected" | "actual">,
): Mismatch {
  const { cycle, step } = goldenRowPins(plan, slot);
  return { slot, cycle, group: step, pin: plan.pins.find((pin) => pin.role === role)?.name ?? role, ...values };
}

/** The row pins do not depend on the picture, so every slot since reset is checked. */
export function compareRowPins(plan: Plan, trace: Trace): Mismatch | undefined {
  for (let slot = 0; slot < trace.slots; slot++) {
    const golden = goldenRowPins(plan, slot);
    const pin = ROW_PINS.find((name) => trace[name][slot] !== golden[name]);
    if (pin) return mismatchAt(plan, slot, pin, { expected: golden[pin], actual: trace[pin][slot] });
  }
  return undefined;
}

function compareFrom(plan: Plan, levels: Uint8Array, trace: Trace, range: SlotRange): Mismatch | undefined {
  const { columns, halves } = plan.panel;
  const perSlot = columns * halves;
  const end = range.firstSlot + range.slots;
  for (let firstSlot = range.firstSlot; firstSlot < end; firstSlot += SLOTS_AT_ONCE) {
    const { codes } = goldenTrace(plan, levels, {
      ...range,
      firstSlot,
      slots: Math.min(SLOTS_AT_ONCE, end - firstSlot),
    });
    const actual = trace.codes.subarray(firstSlot * perSlot, firstSlot * perSlot + codes.length);
    if (Buffer.compare(bytesOf(codes), bytesOf(actual)) === 0) continue;
    const at = codes.findIndex((code, index) => code !== actual[index]);
    const bus = at % perSlot < columns ? "data" : "lowerData";
    return mismatchAt(plan, firstSlot + Math.floor(at / perSlot), bus, {
      column: at % columns,
      expected: codes[at],
      actual: actual[at],
    });
  }
  return undefined;
}

function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** Ahead of the memory, the FRC phase depends on when frames arrived: any one offset will do, for all the slots. */
export function compareCodes(plan: Plan, levels: Uint8Array, trace: Trace, range: SlotRange): Mismatch | undefined {
  let latest: Mismatch | undefined;
  for (const phaseOffset of upTo(plan.gray.needs.framePerCycle ? plan.gray.phases : 1)) {
    const mismatch = compareFrom(plan, levels, trace, { ...range, phaseOffset });
    if (!mismatch) return undefined;
    if (!latest || mismatch.slot > latest.slot) latest = mismatch;
  }
  return latest;
}

export function describeMismatch({ cycle, group, pin, column, expected, actual, slot }: Mismatch): string {
  const what =
    column === undefined ? `${pin}: expected ${expected}` : `column ${column} on ${pin}: expected code ${expected}`;
  return `Mismatch in cycle ${cycle}, group ${group}, ${what}, actual ${actual} (slot ${slot}).`;
}
