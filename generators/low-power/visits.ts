import { bitsFor, constant, type Module, mux, type Value } from "../../hdl/index.js";
import { total } from "../../plan/numbers.js";

/**
 * A cycle gives each group M vectors, and a slot's position counts them from 0. The positions are cut into visits, one
 * to a scan. With visits of 2 and 2 and three groups, the positions of a cycle are 0 1 0 1 0 1, then 2 3 2 3 2 3.
 */
export interface VisitPosition {
  readonly value: Value;
  /** The slot is the first, or the last, of its group's visit. */
  readonly startsVisit: Value;
  readonly endsVisit: Value;
  /** The position of the slot after this one. `scanEnds` says that this slot is the last of its scan. */
  following(scanEnds: Value): Value;
}

export function positionBits(visits: readonly number[]): number {
  return bitsFor(total(visits) - 1);
}

/** Decodes a register that holds a slot's position. `visits` are the numbers of slots in each scan's visit. */
export function decodePosition(module: Module, value: Value, visits: readonly number[]): VisitPosition {
  const firsts = visits.map((_, scan) => total(visits.slice(0, scan)));
  const lasts = firsts.map((first, scan) => first + visits[scan] - 1);
  if (visits.every((slots) => slots === 1)) {
    const always = constant(true);
    return { value, startsVisit: always, endsVisit: always, following: (scanEnds) => value.inc(scanEnds) };
  }
  const isOneOf = (positions: readonly number[]): Value => constant(false).or(...positions.map((at) => value.eq(at)));
  const endsVisit = module.wire("ends_visit", isOneOf(lasts));
  const firstOfVisit = lasts.reduce((other, last, scan) => mux(value.eq(last), firsts[scan], other), constant(0));
  return {
    value,
    startsVisit: module.wire("starts_visit", isOneOf(firsts)),
    endsVisit,
    following: (scanEnds) => mux(endsVisit.and(scanEnds.not()), firstOfVisit, value.inc()),
  };
}
