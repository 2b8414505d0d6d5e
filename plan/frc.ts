import { InputError } from "../config/errors.js";
import type { FrcPattern, PanelSize } from "./frc/pattern.js";
import { smoothPattern } from "./frc/smooth.js";
import { table3Pattern } from "./frc/table-3.js";

/** The pattern in which a panel's dots take their turns, over a gray period of `phases` steps. */
export function planFrc(panel: PanelSize, phases: number, name: FrcPattern["name"]): FrcPattern {
  // With one phase a dot shows its only bit, as in Table 3.
  if (name === "smooth" && phases > 1) return smoothPattern(panel, phases);
  if (!Number.isInteger(Math.log2(phases + 1))) {
    throw new InputError(
      `gray.pattern "table-3" needs a number of grays that is a power of two, and there are ${phases + 1}: use "smooth".`,
    );
  }
  return table3Pattern(panel, phases);
}
