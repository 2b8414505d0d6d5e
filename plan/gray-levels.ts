import { InputError } from "../config/errors.js";
import type { Config } from "../config/schema.js";
import { grayNeeds, methodsThat, SIMPLEST_GRAY } from "./gray-methods.js";
import { widthFor } from "./numbers.js";

const USUAL_BITS = 4;

/** The highest gray level, from `gray.levels` or else `gray.bits`, and the bits that hold it. */
export function planLevels({ gray }: Pick<Config, "gray">): { topLevel: number; bits: number } {
  const needs = grayNeeds({ gray });
  const { method, levels = 2 ** (gray.bits ?? (needs.levels ? USUAL_BITS : 1)) } = gray;
  const bits = widthFor(levels - 1);
  if (!needs.levels && bits > 1) {
    const [key, value, cure] = gray.levels ? ["levels", levels, 2] : ["bits", bits, 1];
    throw new InputError(
      `gray.method "${method}" shows 1 bit, and gray.${key} is ${value}: set it to ${cure}, or choose a method such as "${SIMPLEST_GRAY}".`,
    );
  }
  if (levels !== 2 ** bits && !needs.frameRateControl) {
    throw new InputError(
      `gray.method "${method}" weighs the bits of a level, so gray.levels (${levels}) must be a power of two: set it to ${2 ** bits}, or set gray.method to ${methodsThat(({ frameRateControl }) => frameRateControl)}.`,
    );
  }
  if (bits > (gray.bits ?? bits)) {
    throw new InputError(
      `gray.levels is ${levels}, which takes ${bits} bits, and gray.bits is ${gray.bits}: raise gray.bits to ${bits}, or remove it.`,
    );
  }
  return { topLevel: levels - 1, bits };
}
