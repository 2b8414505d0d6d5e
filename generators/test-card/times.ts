import { bitsFor, sum, type Value } from "../../hdl/index.js";
import { upTo } from "../../plan/numbers.js";

/** `value` × `factor`, by shifts and additions, so that no hardware multiplier is spent on it. */
export function times(value: Value, factor: number): Value {
  const ones = upTo(bitsFor(factor)).filter((bit) => (factor >> bit) & 1);
  return sum(ones.map((bit) => value.shl(bit)));
}
