/** How well a person sees a pattern that changes on the glass. The plan chooses FRC patterns by it. */

/** Dots of 0.3 mm, seen from 40 cm. */
export const DOTS_PER_DEGREE = 23.3;
/** The time constant with which the liquid crystal's light follows its drive. */
export const CRYSTAL_LAG_SECONDS = 0.05;
/** The light of an off dot, as a share of an on dot's. */
export const OFF_LIGHT = 0.05;

/** The eye's contrast sensitivity to a moving grating (Kelly, 1979). */
function sensitivity(hz: number, cyclesPerDegree: number): number {
  const fineness = Math.max(0.25, cyclesPerDegree);
  const degreesPerSecond = Math.max(0.15, hz / fineness);
  const radians = 2 * Math.PI * fineness;
  const gain = 6.1 + 7.3 * Math.abs(Math.log10(degreesPerSecond / 3)) ** 3;
  return gain * degreesPerSecond * radians ** 2 * Math.exp((-2 * radians * (degreesPerSecond + 2)) / 45.9);
}

/** The weight of a wave in the drive: the share of it that the liquid crystal follows, times the eye's sensitivity. */
export function visibility(hz: number, cyclesPerDot: number): number {
  return sensitivity(hz, cyclesPerDot * DOTS_PER_DEGREE) / Math.hypot(1, 2 * Math.PI * hz * CRYSTAL_LAG_SECONDS);
}

/** The contrast that a swing from off to on makes, on a gray that is on for `share` of the time. */
export function contrastOfSwing(share: number): number {
  return (1 - OFF_LIGHT) / (OFF_LIGHT + (1 - OFF_LIGHT) * share);
}

/** The cycles a sample, from 0 to ½, of a wave that goes round `turns` times in `samples` samples. */
export function foldedFrequency(turns: number, samples: number): number {
  const share = (Math.abs(turns) % samples) / samples;
  return Math.min(share, 1 - share);
}
