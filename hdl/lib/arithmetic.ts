import { HdlError } from "../core/location.js";
import { bitsFor } from "../core/shape.js";
import { catAll, constant, mux, type Operand, toValue, type Value } from "../core/value.js";

/** Joins values, least significant first: the opposite of `split`. */
export function pack(parts: readonly Value[]): Value {
  return catAll(parts.toReversed());
}

/** A balanced adder tree. */
export function sum(terms: readonly Value[]): Value {
  if (terms.length <= 1) return terms[0] ?? constant(0);
  const half = Math.ceil(terms.length / 2);
  return sum(terms.slice(0, half)).add(sum(terms.slice(half)));
}

/** The number of ones in `value`, by a tree of full adders, which needs no carry chain. */
export function popCount(value: Value): Value {
  const digits: Value[] = [];
  let bits = value.split();
  while (digits.length < bitsFor(value.width)) {
    const carries: Value[] = [];
    while (bits.length > 1) {
      const [a, b, c = constant(false)] = bits.splice(0, 3);
      bits.push(a.xor(b, c));
      carries.push(a.and(b).or(c.and(a.or(b))));
    }
    digits.push(bits[0]);
    bits = carries;
  }
  return pack(digits);
}

/** `choices[index]`, as a tree of two-way choices. An index past the end gives one of the others. */
export function select(index: Value, choices: readonly Operand[]): Value {
  if (choices.length === 0) throw new HdlError("select() needs one or more choices");
  const bit = bitsFor(choices.length - 1) - 1;
  if (bit < 0) return toValue(choices[0]);
  const [low, high] = [choices.slice(0, 2 ** bit), choices.slice(2 ** bit)];
  return bit >= index.width ? select(index, low) : mux(index.bit(bit), select(index, high), select(index, low));
}

export function toGray(binary: Value): Value {
  return binary.xor(binary.shr(1));
}
