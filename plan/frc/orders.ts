/**
 * Orders in which the steps of a gray period turn on as the level rises. Each level keeps the steps of the level below
 * and adds one, so two neighbouring grays differ in one step, and dither or a gradient adds little shimmer of its own.
 */
import { contrastOfSwing } from "../eye.js";
import { gcd, total, upTo } from "../numbers.js";

export interface Order {
  /** Level g is on in the first g of these steps. */
  readonly steps: readonly number[];
  /** The mean shimmer of the levels, in units that serve only to rank orders. */
  readonly shimmer: number;
  /** Set if the order is a plain count: step t comes at place (stride·t) mod F. */
  readonly stride?: number;
}

/** Partial orders kept at each level. More finds nothing better for 16 grays. */
const BEAM_WIDTH = 64;
/** Levels by which a strided order is judged. */
const SAMPLED_LEVELS = 16;

/** Scores that differ only by rounding count as equal, so that symmetric choices fall the same way on any machine. */
export function byShimmer(a: { readonly shimmer: number }, b: { readonly shimmer: number }): number {
  return Math.abs(a.shimmer - b.shimmer) > 1e-9 * a.shimmer ? a.shimmer - b.shimmer : 0;
}

/** The steps from 1 to F/2 that reach every phase. The others mirror them. */
export function fullSteps(phases: number): number[] {
  return upTo((phases >> 1) + 1).filter((step) => gcd(step, phases) === 1);
}

/** The best order that a beam search finds. `weights` has the squared visibility of each harmonic of the period. */
export function freeOrder(weights: readonly number[]): Order {
  const phases = weights.length;
  // A set's squared shimmer is a sum over its pairs of steps, and each term depends only on how far apart they are.
  const ofPair = upTo(phases).map((apart) =>
    total(weights.map((weight, harmonic) => weight * Math.cos((2 * Math.PI * harmonic * apart) / phases))),
  );
  let beam = [{ steps: [0], set: 1, power: ofPair[0], shimmer: Math.sqrt(ofPair[0]) * contrastOfSwing(1 / phases) }];
  for (let level = 2; level <= phases; level++) {
    const grown = new Map<number, (typeof beam)[number]>();
    for (const from of beam) {
      for (const step of upTo(phases).filter((free) => !((from.set >> free) & 1))) {
        const power = from.steps.reduce((sum, on) => sum + 2 * ofPair[Math.abs(step - on)], from.power + ofPair[0]);
        const shimmer = from.shimmer + Math.sqrt(Math.max(0, power)) * contrastOfSwing(level / phases);
        const next = { steps: [...from.steps, step], set: from.set | (1 << step), power, shimmer };
        const rival = grown.get(next.set);
        if (!rival || byShimmer(next, rival) < 0) grown.set(next.set, next);
      }
    }
    beam = [...grown.values()].sort(byShimmer).slice(0, BEAM_WIDTH);
  }
  return beam[0];
}

/** Gives, for a set of `weights`, every order that a counter with a constant step makes, and so needs no table. */
export function stridedOrders(phases: number): (weights: readonly number[]) => Order[] {
  const samples = Math.min(SAMPLED_LEVELS, phases - 1);
  const levels = upTo(samples).map((sample) => Math.round(0.5 + ((sample + 0.5) * (phases - 1)) / samples));
  // Against the counter, a level is a square wave.
  const spectra = levels.map((level) =>
    upTo(phases).map((harmonic) => {
      const angle = (Math.PI * harmonic) / phases;
      return harmonic && ((contrastOfSwing(level / phases) * Math.sin(angle * level)) / Math.sin(angle)) ** 2;
    }),
  );
  const orders = fullSteps(phases).map((stride) => {
    const steps = Array<number>(phases);
    for (const step of upTo(phases)) steps[(stride * step) % phases] = step;
    return { stride, steps };
  });
  return (weights) =>
    orders.map(({ stride, steps }) => {
      const ofLevel = (spectrum: readonly number[]): number => {
        let power = 0;
        for (let harmonic = 1; harmonic <= phases / 2; harmonic++)
          power += spectrum[harmonic] * weights[(harmonic * stride) % phases];
        return Math.sqrt(power);
      };
      return { stride, steps, shimmer: total(spectra.map(ofLevel)) };
    });
}
