/** Comparisons that cost few logic cells. A plain one takes a carry chain, and an inverter for each bit of one side. */
import { constant, type Value } from "../../../hdl/index.js";

/** `value` < `limit`, as a few gates. */
export function isBelow(value: Value, limit: number): Value {
  if (limit >= 2 ** value.width) return constant(true);
  const step = (lowerBitsAreBelow: Value, bit: Value, place: number): Value =>
    (limit >> place) & 1 ? bit.not().or(lowerBitsAreBelow) : bit.not().and(lowerBitsAreBelow);
  return value.split().reduce(step, constant(false));
}

/** A number < `limit`, given the number with all its bits inverted. Their sum then carries out, with no inverter. */
export function invertedIsBelow(inverted: Value, limit: Value): Value {
  return inverted.add(limit).msb;
}
