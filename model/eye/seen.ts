/** The light that leaves the glass, as an sRGB picture. */
import { lightToSrgb, meanLight } from "../../plan/light.js";
import type { Plan } from "../../plan/plan.js";
import type { Picture } from "../picture.js";

/** A dot's distance from its whole level is rounded to this many parts of the step from off to on. */
const SHIFTS_IN_STEP = 256;

/**
 * `levels` are those of the ideal glass, and `shifts` moves each dot by a share of the step from off to on. White is
 * the light of a dot that is fully on, as an eye that has adapted to the panel would take it.
 */
export function seenPicture(plan: Plan, levels: ArrayLike<number>, shifts?: Float64Array): Picture {
  const { topLevel } = plan.gray;
  const white = meanLight(plan, topLevel);
  const known = new Map<number, number>();
  const samples = new Uint8Array(levels.length);
  for (let dot = 0; dot < samples.length; dot++) {
    const level = Math.min(topLevel, Math.max(0, Math.round(levels[dot])));
    const shift = Math.round(SHIFTS_IN_STEP * ((levels[dot] - level) / topLevel + (shifts?.[dot] ?? 0)));
    const key = shift * (topLevel + 1) + level;
    let sample = known.get(key);
    if (sample === undefined) {
      sample = Math.round(255 * lightToSrgb(Math.min(1, meanLight(plan, level, shift / SHIFTS_IN_STEP) / white)));
      known.set(key, sample);
    }
    samples[dot] = sample;
  }
  const { width, height, channels } = plan.panel;
  return { width, height, channels, samples };
}

/** What a flat field of one sRGB value comes out as, with the dither's light mixed. Both are from 0 to 255. */
export function seenValue(plan: Plan, value: number): number {
  const { tone, ditherSide, inputBits, topLevel } = plan.gray;
  const sent = Math.round((value * (2 ** inputBits - 1)) / 255);
  const level = (tone?.[sent] ?? sent) / ditherSide ** 2;
  const [below, above] = [Math.floor(level), Math.ceil(level)].map((whole) => meanLight(plan, whole));
  return 255 * lightToSrgb((below + (level % 1) * (above - below)) / meanLight(plan, topLevel));
}
