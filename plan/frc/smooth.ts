/**
 * Searches for the FRC pattern that shimmers least. Every dot runs through one sequence, and is `across` steps ahead of
 * its left neighbour and `down` ahead of the one above. Harmonic k of the sequence is then a wave that crosses the glass,
 * with k·across and k·down cycles in F dots. The eye misses waves that are fine or fast, so a good lattice makes the slow
 * harmonics fine, and a good order of steps puts little into the harmonics that are left.
 */
import { foldedFrequency, visibility } from "../eye.js";
import { total, upTo } from "../numbers.js";
import { byShimmer, freeOrder, fullSteps, type Order, stridedOrders } from "./orders.js";
import type { FrcPattern, PanelSize } from "./pattern.js";

/** Patterns are chosen for this cycle rate, so that a change of refresh does not change them. */
const REFERENCE_HZ = 75;
/** Up to here, a table of thresholds takes one 4-input LUT a bit. Beyond it, a table gains little over a stride. */
const MOST_TABLED_PHASES = 15;
/** The furthest that a flat field's brightness may stray in one cycle, as a share of full scale. */
const STEADY_ENOUGH = 0.02;
/** How many of the best lattices are tried. The later rounds are for small panels on which none was steady. */
const ROUNDS = [4, 16, 64];
/** The share of red, green and blue in the light of white (ITU-R BT.709). */
const LUMINANCE = [0.2126, 0.7152, 0.0722];

interface Lattice {
  readonly across: number;
  readonly down: number;
}

interface RatedLattice extends Lattice {
  /** The squared visibility of each harmonic. */
  readonly weights: readonly number[];
  /** That of level 1, which is the worst level and is the same in any order. */
  readonly shimmer: number;
}

interface Candidate extends Order {
  readonly lattice: RatedLattice;
}

/**
 * The best first. Both steps reach every phase, so that each row and each column holds its fair share of on dots and no
 * stripe crawls along the panel.
 */
function bestLattices(phases: number): RatedLattice[] {
  const steps = fullSteps(phases);
  const fold = (turns: number): number => foldedFrequency(turns, phases);
  const rate = (across: number, down: number): RatedLattice => {
    const weights = Array<number>(phases).fill(0);
    for (let harmonic = 1; harmonic <= phases / 2; harmonic++) {
      const cyclesPerDot = Math.sqrt(fold(harmonic * across) ** 2 + fold(harmonic * down) ** 2);
      weights[harmonic] = visibility(fold(harmonic) * REFERENCE_HZ, cyclesPerDot) ** 2;
      weights[phases - harmonic] = weights[harmonic];
    }
    return { across, down, weights, shimmer: Math.sqrt(total(weights)) };
  };
  const lattices = steps.flatMap((across, index) => steps.slice(index).map((down) => rate(across, down)));
  return lattices.sort(byShimmer).slice(0, Math.max(...ROUNDS));
}

/** The lattices and orders depend only on the number of phases, and a planner may try many designs with one number. */
const searches = new Map<number, (round: number) => readonly Candidate[]>();

/** The candidates of a round, the best first. */
function candidates(phases: number, round: number): readonly Candidate[] {
  let search = searches.get(phases);
  if (!search) {
    const lattices = bestLattices(phases);
    const ordersFor =
      phases > MOST_TABLED_PHASES ? stridedOrders(phases) : (weights: readonly number[]) => [freeOrder(weights)];
    const rounds: Candidate[][] = [];
    search = (index) => {
      rounds[index] ??= lattices
        .slice(ROUNDS[index - 1], ROUNDS[index])
        .flatMap((lattice) => ordersFor(lattice.weights).map((order) => ({ ...order, lattice })))
        .sort(byShimmer);
      return rounds[index];
    };
    searches.set(phases, search);
  }
  return search(round);
}

/** A lattice shimmers the same when it is turned or mirrored, but it meets the panel's edges differently. */
function orientations({ across, down }: Lattice, phases: number): Lattice[] {
  return [
    { across, down },
    { across: down, down: across },
    { across, down: phases - down },
    { across: down, down: phases - across },
  ];
}

/** For each step, how many more dots start in it than its fair share, as a share of the panel. */
function surplus({ width, height }: PanelSize, phases: number, { across, down }: Lattice): Float64Array {
  // Whole runs of all steps are even, so only the corner that is left over counts.
  const [right, bottom] = [width % phases, height % phases];
  const dots = new Float64Array(phases).fill((-right * bottom) / phases);
  for (let y = 0; y < bottom; y++) for (let x = 0; x < right; x++) dots[(x * across + y * down) % phases]++;
  return dots.map((count) => count / (width * height));
}

/** How far any flat field strays from its mean in any cycle. It gives up as soon as that exceeds `limit`. */
function unsteadiness(surpluses: Float64Array, steps: readonly number[], limit: number): number {
  let worst = 0;
  for (let cycle = 0; cycle < steps.length && worst <= limit; cycle++) {
    let error = 0;
    for (const step of steps) {
      error += surpluses[(step + cycle) % steps.length];
      worst = Math.max(worst, Math.abs(error));
    }
  }
  return worst;
}

/** The lead of green over red, and of blue over green, with which their shimmer cancels best in a gray. */
function bestChannelLead(weights: readonly number[]): number {
  const phases = weights.length;
  const leads = upTo(phases >> 1).map((index) => {
    const powers = weights.map((weight, harmonic) => {
      const angle = (2 * Math.PI * harmonic * (index + 1)) / phases;
      const parts = [Math.cos, Math.sin].map((wave) =>
        total(LUMINANCE.map((share, color) => share * wave(color * angle))),
      );
      return weight * Math.hypot(...parts) ** 2;
    });
    return { lead: index + 1, shimmer: total(powers) };
  });
  return leads.sort(byShimmer)[0].lead;
}

function patternOf({ steps, stride, lattice }: Candidate, { across, down }: Lattice): FrcPattern {
  const phases = steps.length;
  const [timeStep, columnStep, rowStep, channelStep] = [1, across, down, bestChannelLead(lattice.weights)].map(
    (lead) => (lead * (stride ?? 1)) % phases,
  );
  const thresholds = stride ? undefined : upTo(phases).map((step) => steps.indexOf(step) + 1);
  return { name: "smooth", phases, timeStep, columnStep, rowStep, channelStep, thresholds };
}

/** The smoothest pattern that keeps flat fields steady. On a panel too small for any to do so, the steadiest. */
export function smoothPattern(panel: PanelSize, phases: number): FrcPattern {
  const surpluses = new Map<number, Float64Array>();
  let steadiest: { candidate: Candidate; turned: Lattice; strays: number } | undefined;
  for (const round of ROUNDS.keys()) {
    for (const candidate of candidates(phases, round)) {
      for (const turned of orientations(candidate.lattice, phases)) {
        const key = turned.across * phases + turned.down;
        const known = surpluses.get(key) ?? surplus(panel, phases, turned);
        surpluses.set(key, known);
        const toBeat = (steadiest?.strays ?? Number.POSITIVE_INFINITY) - 1e-9;
        const strays = unsteadiness(known, candidate.steps, toBeat);
        if (strays <= STEADY_ENOUGH) return patternOf(candidate, turned);
        if (strays < toBeat) steadiest = { candidate, turned, strays };
      }
    }
  }
  const { candidate, turned } = steadiest as NonNullable<typeof steadiest>;
  return patternOf(candidate, turned);
}
