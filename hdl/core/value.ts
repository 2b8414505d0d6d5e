import { HdlError } from "./location.js";
import type { Base, BinaryOperator, Comparison, Node } from "./netlist.js";
import { binary, choose, concat, extend, invert, literal, lowBits, reduce, repeat, slice } from "./operations.js";
import {
  bitsFor,
  commonShape,
  describeShape,
  rangeOfShape,
  type Shape,
  type ShapeLike,
  shapeOfNumber,
  toShape,
} from "./shape.js";

/** A number stands for a constant of the smallest shape that holds it. */
export type Operand = Value | number | bigint | boolean;

const WIDEST_SHIFT_AMOUNT = 12;

/** A number in hardware. Arithmetic never overflows: results grow, and only `truncate` and `slice` drop bits. */
export class Value implements Shape {
  constructor(
    /** @internal */
    readonly node: Node,
    readonly signed: boolean = false,
  ) {}

  get width(): number {
    return this.node.width;
  }

  add(other: Operand): Value {
    const { width, signed } = commonShape(this, toValue(other));
    return combine("+", this, other, { width: width + 1, signed });
  }

  /** The difference is signed, so it is exact. */
  sub(other: Operand): Value {
    return combine("-", this, other, { width: commonShape(this, toValue(other)).width + 1, signed: true });
  }

  mul(other: Operand): Value {
    const { width, signed } = toValue(other);
    return combine("*", this, other, { width: this.width + width, signed: this.signed || signed });
  }

  neg(): Value {
    return constant(0).sub(this);
  }

  /** Adds, keeping this value's shape: the sum wraps. */
  inc(step: Operand = 1): Value {
    return new Value(this.add(step).truncate(this.width).node, this.signed);
  }

  /** Subtracts, keeping this value's shape: the difference wraps. */
  dec(step: Operand = 1): Value {
    return new Value(this.sub(step).truncate(this.width).node, this.signed);
  }

  and(...others: Operand[]): Value {
    return others.reduce<Value>((result, other) => combine("&", result, other), this);
  }

  or(...others: Operand[]): Value {
    return others.reduce<Value>((result, other) => combine("|", result, other), this);
  }

  xor(...others: Operand[]): Value {
    return others.reduce<Value>((result, other) => combine("^", result, other), this);
  }

  not(): Value {
    return new Value(invert(this.node), this.signed);
  }

  /** For one-bit values: `other` holds, or this does not. */
  implies(other: Operand): Value {
    return new Value(toCondition(this)).not().or(new Value(toCondition(other)));
  }

  eq(other: Operand): Value {
    return compare("==", this, toValue(other));
  }

  ne(other: Operand): Value {
    return this.eq(other).not();
  }

  lt(other: Operand): Value {
    return compare("<", this, toValue(other));
  }

  le(other: Operand): Value {
    return compare("<=", this, toValue(other));
  }

  gt(other: Operand): Value {
    return compare(">", this, toValue(other));
  }

  ge(other: Operand): Value {
    return compare(">=", this, toValue(other));
  }

  any(): Value {
    return new Value(reduce("|", this.node));
  }

  all(): Value {
    return new Value(reduce("&", this.node));
  }

  parity(): Value {
    return new Value(reduce("^", this.node));
  }

  /** Multiplies by a power of two. The result grows by the largest amount. */
  shl(amount: number | Value): Value {
    const places = shiftAmount(amount);
    if (typeof places === "number") return new Value(concat([this.node, literal(0n, places)]), this.signed);
    if (places.width > WIDEST_SHIFT_AMOUNT) {
      throw new HdlError(`a left shift by ${describeShape(places)} is too wide a result: truncate the amount`);
    }
    const width = this.width + 2 ** places.width - 1;
    return new Value(
      { kind: "shift", operator: "<<", width, operands: [this.extend(width).node, places.node] },
      this.signed,
    );
  }

  /** Divides by a power of two, rounding down. A constant amount narrows the result. */
  shr(amount: number | Value): Value {
    const places = shiftAmount(amount);
    const { node, width, signed } = this;
    if (typeof places === "number") {
      const low = Math.min(places, signed ? width - 1 : width);
      return new Value(slice(node, low, width - low), signed);
    }
    if (width === 0) return this;
    // Verilator cannot shift by 2³² or more, and any amount from the width up gives the same result.
    const capped = places.width < 32 ? places : mux(places.gt(width), width, places.truncate(bitsFor(width)));
    return new Value({ kind: "shift", operator: signed ? ">>>" : ">>", width, operands: [node, capped.node] }, signed);
  }

  bit(index: number | Value): Value {
    return typeof index === "number" ? this.slice(index, index) : this.asUnsigned().shr(index).resize(1);
  }

  /** Bits `high` down to `low`, as in Verilog. The result is unsigned. */
  slice(high: number, low: number): Value {
    if (!Number.isInteger(high) || !Number.isInteger(low) || low < 0 || high < low - 1 || high >= this.width) {
      throw new HdlError(`bits ${high} to ${low} are not within ${describeShape(this)}`);
    }
    return new Value(slice(this.node, low, high - low + 1));
  }

  get msb(): Value {
    return this.bit(this.width - 1);
  }

  /** Equal parts of `width` bits, least significant first. */
  split(width: number = 1): Value[] {
    if (!(width >= 1) || this.width % width !== 0) {
      throw new HdlError(`${describeShape(this)} do not split into parts of ${width}`);
    }
    return Array.from({ length: this.width / width }, (_, part) => this.slice((part + 1) * width - 1, part * width));
  }

  repeat(count: number): Value {
    return new Value(repeat(this.node, toShape(count).width));
  }

  /** Keeps the low bits, on purpose. The result is unsigned. */
  truncate(width: number): Value {
    if (toShape(width).width > this.width) {
      throw new HdlError(`cannot truncate ${describeShape(this)} to ${width}: use extend() or resize()`);
    }
    return new Value(lowBits(this.node, width));
  }

  /** The same number in more bits. */
  extend(width: number): Value {
    if (toShape(width).width < this.width) {
      throw new HdlError(`cannot extend ${describeShape(this)} to ${width}: use truncate() or resize()`);
    }
    return new Value(extend(this.node, width, this.signed), this.signed);
  }

  /** Truncates or extends. The result is unsigned. */
  resize(width: number): Value {
    return width < this.width ? this.truncate(width) : this.extend(width).asUnsigned();
  }

  asSigned(): Value {
    return new Value(this.node, toShape({ width: this.width, signed: true }).signed);
  }

  asUnsigned(): Value {
    return new Value(this.node);
  }

  /** @internal JavaScript calls this for `a < b` or `a - b`, which would otherwise give false or NaN in silence. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint !== "number") return this.toString();
    throw new HdlError(
      "JavaScript's operators do not work on hardware values: use lt(), gt(), sub(), and() and the like",
    );
  }
}

export interface ConstantOptions {
  /** The base in which the Verilog writes it. */
  readonly base?: Base;
}

export function constant(value: number | bigint | boolean, shape?: ShapeLike, { base }: ConstantOptions = {}): Value {
  if (base !== undefined && ![2, 10, 16].includes(base)) throw new HdlError(`a base is 2, 10 or 16, not ${base}`);
  if (typeof value === "number" && !Number.isSafeInteger(value)) {
    throw new HdlError(`${value} is not an exact whole number: round it, or write a large one as a BigInt`);
  }
  const number = BigInt(value);
  const fitted = shape === undefined ? shapeOfNumber(number) : toShape(shape);
  const [least, most] = rangeOfShape(fitted);
  if (number < least || number > most) throw new HdlError(`${number} does not fit in ${describeShape(fitted)}`);
  return new Value(literal(number, fitted.width, { base }), fitted.signed);
}

export function toValue(operand: Operand): Value {
  if (operand instanceof Value) return operand;
  if (["number", "bigint", "boolean"].includes(typeof operand)) return constant(operand);
  throw new HdlError(`expected a hardware value or a number, got ${String(operand)}`);
}

/** The least and greatest numbers that `value` can be. */
function rangeOf(value: Value): [bigint, bigint] {
  if (value.node.kind !== "constant") return rangeOfShape(value);
  const number = value.signed ? BigInt.asIntN(value.width, value.node.bits) : value.node.bits;
  return [number, number];
}

/** `operand` at the width of `shape`, if no value is lost on the way. */
export function fitTo(shape: Shape, name: string, operand: Operand): Node {
  const value = toValue(operand);
  const [[least, most], [lowest, highest]] = [rangeOf(value), rangeOfShape(shape)];
  if (least >= lowest && most <= highest) return value.resize(shape.width).node;
  const what = least === most ? `the constant ${least}` : `a value of ${describeShape(value)}`;
  const cure = value.width > shape.width ? `truncate(${shape.width})` : shape.signed ? "asSigned()" : "asUnsigned()";
  throw new HdlError(
    `silent truncation: "${name}" has ${describeShape(shape)} and cannot hold ${what}; widen it, or say ${cure}`,
  );
}

export function toCondition(operand: Operand): Node {
  const value = toValue(operand);
  if (value.width !== 1) throw new HdlError(`a condition is 1 bit, not ${value.width}: use any() or a comparison`);
  return value.node;
}

/** Joins values, most significant first, as in Verilog. */
export function cat(...parts: Value[]): Value {
  return catAll(parts);
}

/** As `cat`, for a list that may be too long to spread into arguments. */
export function catAll(parts: readonly Value[]): Value {
  if (!parts.every((part) => part instanceof Value)) {
    throw new HdlError("cat() needs the width of each part: write constant(value, width)");
  }
  return new Value(concat(parts.map((part) => part.node)));
}

export function mux(condition: Operand, whenHigh: Operand, whenLow: Operand): Value {
  const [high, low] = [toValue(whenHigh), toValue(whenLow)];
  const { width, signed } = commonShape(high, low);
  return new Value(choose(toCondition(condition), high.extend(width).node, low.extend(width).node), signed);
}

function combine(operator: BinaryOperator, a: Value, operand: Operand, shape?: Shape): Value {
  const b = toValue(operand);
  const { width, signed } = shape ?? commonShape(a, b);
  return new Value(binary(operator, a.extend(width).node, b.extend(width).node), signed);
}

function compare(operator: Comparison, a: Value, b: Value): Value {
  const [[aLeast, aMost], [bLeast, bMost]] = [rangeOf(a), rangeOf(b)];
  const [least, most] = [aLeast - bMost, aMost - bLeast];
  const [always, never] = {
    "==": [least === 0n && most === 0n, least > 0n || most < 0n],
    "!=": [least > 0n || most < 0n, least === 0n && most === 0n],
    "<": [most < 0n, least >= 0n],
    "<=": [most <= 0n, least > 0n],
    ">": [least > 0n, most <= 0n],
    ">=": [least >= 0n, most < 0n],
  }[operator];
  if (always || never) return constant(always);
  const { width, signed } = commonShape(a, b);
  const operands = [a.extend(width).node, b.extend(width).node] as const;
  if (width === 1 && operator === "==" && operands[1].kind === "constant") {
    return new Value(operands[1].bits ? operands[0] : invert(operands[0]));
  }
  return new Value({ kind: "compare", operator, signed, width: 1, operands });
}

function shiftAmount(amount: number | Value): number | Value {
  if (typeof amount === "number") return toShape(amount).width;
  if (amount.signed) throw new HdlError("a shift amount is unsigned: use asUnsigned()");
  return amount.node.kind === "constant" ? Number(amount.node.bits) : amount;
}
