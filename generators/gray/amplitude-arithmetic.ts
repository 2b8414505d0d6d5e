/** The steps from levels to a D/A word that both column paths of amplitude modulation take. See plan/amplitude.ts. */
import { bitsFor, constant, type Module, type Value } from "../../hdl/index.js";
import type { AmplitudePlan } from "../../plan/amplitude.js";
import type { Bounded } from "../adder-tree.js";
import { SquareRoot } from "./square-root.js";

export interface AmplitudeOptions extends Pick<AmplitudePlan, "fractionBits" | "dacBits" | "droppedBits"> {
  readonly lines: number;
  /** Of a level. */
  readonly bits: number;
  /** Off, the spare row carries nothing, and a pixel's RMS depends on the rest of its column. */
  readonly correction: boolean;
}

/** A value, and the clocks after some common start at which it is there. */
export interface Timed {
  readonly value: Value;
  readonly latency: number;
}

export const SQUARE_CLOCKS = 3;

/** One-bit levels are all at full scale, and need no correction. */
export function needsRoot({ correction, bits }: AmplitudeOptions): boolean {
  return correction && bits > 1;
}

/** The square of a black or a white level, which is the largest. */
export function largestSquare(bits: number): number {
  const farthest = 2 ** (bits - 1) - 1;
  return farthest * (farthest + 1);
}

/**
 * A level's "square" h(h + 1), where h is its distance from the nearer of the two middle levels. For level v of F,
 * v(F − v) is the largest square less this one.
 */
export function squareOf(module: Module, level: Value, index: number): Bounded {
  const width = level.width - 1;
  const distance = module.delay(`distance${index}`, level.truncate(width).xor(level.msb.not().repeat(width)));
  const cut = width >> 1;
  const low = module.delay(`low_product${index}`, distance.mul(distance.truncate(cut)).add(distance));
  const high = module.delay(`high_product${index}`, distance.mul(distance.shr(cut)));
  const most = largestSquare(level.width);
  return {
    value: module.delay(`square${index}`, low.add(high.shl(cut)).resize(2 * width)).resize(bitsFor(most)),
    most,
  };
}

/** The spare row's value R, from the sum of a column's squares. */
export function rootOf(module: Module, { value, most }: Bounded, fractionBits: number): Timed {
  const radicand = module.delay("complement", constant(most).sub(value).resize(bitsFor(most)));
  // The factor 4 under the root is one more bit after the point.
  const unit = module.instance("square_root", new SquareRoot(radicand.width, fractionBits + 1), { radicand });
  return { value: unit.root, latency: 1 + unit.latency };
}

/** Adds Σm and the root, which comes no earlier, into an offset-binary D/A word. */
export function converterWord(
  module: Module,
  { lines, bits, fractionBits, dacBits, droppedBits }: AmplitudeOptions,
  { mismatches, root, spareSign }: { mismatches: Timed; root?: Timed; spareSign: Value },
): Timed {
  const fullBits = dacBits + droppedBits;
  const ready = root?.latency ?? mismatches.latency;
  const waited = module.delay("waited", mismatches.value, { clocks: ready - mismatches.latency });
  const centre = 2 ** (fullBits - 1) - lines * (2 ** bits - 1) * 2 ** fractionBits;
  const signedSum = module.delay(
    "signed_sum",
    waited
      .shl(fractionBits + 1)
      .add(centre)
      .resize(fullBits),
  );
  const size = (root?.value ?? constant(0)).resize(fullBits);
  const virtualRow = module.delay("virtual_row", size.xor(spareSign.repeat(fullBits)));
  return { value: module.delay("word", signedSum.inc(virtualRow).shr(droppedBits)), latency: ready + 2 };
}
