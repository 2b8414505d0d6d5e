import { bitsFor, cat, constant, type Module, mux, type Signal, select, sum, type Value } from "../../hdl/index.js";
import { total } from "../../plan/numbers.js";
import type { RowPlan } from "../../plan/rows.js";
import { type SequencePlan, visitsDiffer } from "../../plan/sequence.js";

/** The parts of a plan that fix the order of the slots in a scan. */
export interface ScanOrder {
  readonly rows: Pick<RowPlan, "segments" | "stepsPerScan">;
  readonly sequence: Pick<SequencePlan, "visits" | "vectorsPerVisit">;
}

/** A slot's place in its scan, as the plan defines it. */
export interface Position {
  readonly step: Value;
  /** The slots that the step has had so far in this scan. */
  readonly visit: Value;
  /** The scan's place in its cycle. It has no bits unless the scans differ in length. */
  readonly scan: Value;
}

/** The length of a visit, for each scan that a position tells apart. */
function visitLengths({ sequence }: ScanOrder): readonly number[] {
  return visitsDiffer(sequence) ? sequence.visits : [sequence.vectorsPerVisit];
}

function lastVisit(order: ScanOrder, scan: Value): Value {
  return select(
    scan,
    visitLengths(order).map((slots) => slots - 1),
  );
}

export function nextPosition(order: ScanOrder, { step, visit, scan }: Position): Position {
  const leavesStep = visit.eq(lastVisit(order, scan));
  const isLastStep = step.eq(order.rows.stepsPerScan - 1);
  const nextScan = mux(scan.eq(visitLengths(order).length - 1), 0, scan.inc());
  return {
    step: mux(leavesStep, mux(isLastStep, 0, step.inc()), step).resize(step.width),
    visit: mux(leavesStep, 0, visit.inc()).resize(visit.width),
    scan: mux(leavesStep.and(isLastStep), nextScan, scan).resize(scan.width),
  };
}

export function samePosition(a: Position, b: Position): Value {
  return a.step.eq(b.step).and(a.visit.eq(b.visit), a.scan.eq(b.scan));
}

export function isFirst({ step, visit }: Position): Value {
  return cat(step, visit).eq(0);
}

/** The slot is read from the frame's first address: it is the scan's first, or follows a lead-in slot. */
export function readsFromTop({ rows: { segments } }: ScanOrder, position: Position): Value {
  return segments[0].leadIn ? position.step.le(segments[0].steps) : isFirst(position);
}

export function segmentAt({ rows: { segments } }: ScanOrder, { step }: Position): Value {
  const ends = segments.map((_, index) => total(segments.slice(0, index + 1).map(({ steps }) => steps)));
  return sum([constant(0), ...ends.map((end) => step.ge(end))]);
}

/** A position that moves on at each `event`, as output ports. */
export function followPosition(module: Module, order: ScanOrder, event: Value, from: "first" | "last"): Position {
  const lengths = visitLengths(order);
  const { stepsPerScan } = order.rows;
  const follow = (name: string, count: number, last: number = count - 1): Signal =>
    module
      .outputReg(`proof_${name}`, bitsFor(count - 1), { reset: from === "first" ? 0 : last })
      .describe(`For proofs: the slot's ${name}, counted from 0 as the plan defines it.`);
  const step = follow("step", stepsPerScan);
  const visit = follow("visit", order.sequence.vectorsPerVisit, lengths[lengths.length - 1] - 1);
  const scan = follow("scan", lengths.length);
  const next = nextPosition(order, { step, visit, scan });
  module.when(event, () => {
    step.set(next.step);
    visit.set(next.visit);
    scan.set(next.scan);
  });
  module.invariant(
    "position_sound",
    step.lt(stepsPerScan).and(scan.lt(lengths.length), visit.le(lastVisit(order, scan))),
  );
  return { step, visit, scan };
}
