import { gcd, total, upTo } from "../numbers.js";
import type { FrcPattern, PanelSize } from "./pattern.js";

const STEADY_ENOUGH = 0.005;

/** Bounds how far a flat field's brightness in one cycle can be from its mean, as a share of full scale. */
function unsteadiness({ width, height }: PanelSize, phases: number, rowStep: number): number {
  // Whole runs of all phases are even, so only the corner that is left over counts.
  const [across, down] = [width % phases, height % phases];
  const edges = Array<number>(2 * phases).fill(0);
  for (const y of upTo(down)) {
    edges[(y * rowStep) % phases]++;
    edges[((y * rowStep) % phases) + across]--;
  }
  let running = 0;
  const counts = edges.map((edge) => {
    running += edge;
    return running;
  });
  const deviations = upTo(phases).map((phase) =>
    Math.abs(counts[phase] + counts[phase + phases] - (across * down) / phases),
  );
  return total(deviations) / 2 / (width * height);
}

/** The squared distance between the nearest two pixels in one phase. */
function spacing(phases: number, rowStep: number): number {
  const offsets = upTo(Math.min(phases, 32)).map((below) => ((below + 1) * rowStep) % phases);
  return Math.min(...offsets.map((offset, below) => (below + 1) ** 2 + Math.min(offset, phases - offset) ** 2));
}

/** Table 3 fixes only the order in time. The step from row to row is chosen to keep a flat field steady and fine. */
export function table3Pattern(panel: PanelSize, phases: number): FrcPattern {
  const candidates = upTo(phases)
    .filter((rowStep) => gcd(rowStep, phases) === 1)
    .map((rowStep) => ({
      rowStep,
      unsteady: Math.max(STEADY_ENOUGH, unsteadiness(panel, phases, rowStep)),
      apart: spacing(phases, rowStep),
    }))
    .sort((a, b) => a.unsteady - b.unsteady || b.apart - a.apart);
  const { rowStep } = candidates[0];
  return { name: "table-3", phases, timeStep: 1, columnStep: 1, rowStep, channelStep: Math.round(phases / 3) };
}
