import { cat, constant, type Module, mux, type Value } from "../../hdl/index.js";

/** The registers of one stage of the square root. */
export interface RootStage {
  readonly root: Value;
  readonly remainder: Value;
  /** The radicand's bits that later stages will take. */
  readonly unread: Value;
}

interface RootPorts extends Module {
  readonly radicand: Value;
  readonly root: Value;
}

/** By (2r + b)² = 4r² + b(4r + 1), a form that a solver can follow from stage to stage. */
function square(value: Value): Value {
  if (value.width <= 1) return value;
  const high = value.shr(1);
  return square(high)
    .shl(2)
    .add(mux(value.bit(0), cat(high, constant(1, 2)), 0))
    .resize(2 * value.width);
}

/** Each stage holds the exact root and remainder of the bits read so far, so the last holds those of the whole. */
export function proveSquareRoot(unit: RootPorts, stages: readonly RootStage[], fractionBits: number): void {
  let { radicand } = unit;
  let filled = constant(true);
  for (const [index, { root, remainder, unread }] of stages.entries()) {
    radicand = unit.delay(`radicand${index}`, radicand);
    filled = unit.delay(`ready${index}`, filled, { reset: false });
    const read = radicand.shl(2 * fractionBits).shr(2 * (stages.length - 1 - index));
    const exact = square(root)
      .add(remainder)
      .eq(read)
      .and(remainder.le(root.shl(1)));
    unit.invariant(`stage${index}_exact`, filled.implies(exact.and(unread.eq(radicand.resize(unread.width)))));
  }
  const [scaled, floor] = [radicand.shl(2 * fractionBits), square(unit.root)];
  const bounded = floor.le(scaled).and(scaled.le(floor.add(unit.root.shl(1))));
  unit.when(filled, () => unit.assert("root_meets_bound", bounded, "The root r of x meets r^2 <= x < (r + 1)^2"));
}
