/** The golden model: what the panel's pins must carry in each slot, in plain arithmetic. */
import { ROW_PINS } from "../plan/pins.js";
import type { Plan } from "../plan/plan.js";
import { amplitudeCoder } from "./columns/amplitude.js";
import { binaryCoder } from "./columns/binary.js";
import type { ColumnCoder } from "./columns/coder.js";
import { overlapCoder } from "./columns/overlap.js";
import { describeSlot, type Slot } from "./slots.js";
import { createTrace, type Trace } from "./trace.js";

export type RowPins = Omit<Slot, "phase" | "spare">;

export interface SlotRange {
  /** Counted from 0 after reset. */
  readonly firstSlot: number;
  readonly slots: number;
  /** Added to the FRC phase. Ahead of the memory, the phase counts input frames and not cycles. */
  readonly phaseOffset?: number;
}

export function goldenRowPins(plan: Plan, slot: number): RowPins {
  const { cycle, step, frame, rowStep, pattern, plane, biasSign } = describeSlot(plan, slot);
  return { cycle, step, frame, rowStep, pattern, plane, biasSign };
}

function columnCoder(plan: Plan, levels: Uint8Array, phaseOffset: number): ColumnCoder {
  const { amplitude, needs } = plan.gray;
  if (amplitude) return amplitudeCoder(plan, levels, amplitude);
  return needs.slidingWindow ? overlapCoder(plan, levels) : binaryCoder(plan, levels, phaseOffset);
}

/** The pins for a still picture of `levels`. */
export function goldenTrace(plan: Plan, levels: Uint8Array, { firstSlot, slots, phaseOffset = 0 }: SlotRange): Trace {
  const { halves, columns } = plan.panel;
  const trace = createTrace(slots, halves * columns, plan.gray.codeBits);
  const fillCodes = columnCoder(plan, levels, phaseOffset);
  trace.displayOn.fill(1);
  trace.clocks.fill(plan.schedule.slotClocks);
  for (let index = 0; index < slots; index++) {
    const slot = describeSlot(plan, firstSlot + index);
    for (const pin of ROW_PINS) trace[pin][index] = slot[pin];
    for (let half = 0; half < halves; half++) {
      const start = (index * halves + half) * columns;
      fillCodes(slot, half, trace.codes.subarray(start, start + columns));
    }
  }
  return trace;
}
