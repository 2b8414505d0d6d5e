import { checkIdentifier, checkPortName } from "./identifiers.js";
import { HdlError } from "./location.js";

/** Hints to the tools, such as `{ keep: true, ram_style: "block" }`. One that is false or undefined is left out. */
export type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

/** Tells Vivado that a register is a synchronizer's stage, to be kept whole and placed beside the next. */
export const SYNCHRONIZER_STAGE: Attributes = { ASYNC_REG: "TRUE" };

export function mergeAttributes(earlier: Attributes, later: Attributes = {}): Attributes {
  const entries = Object.entries(later);
  for (const [name, value] of entries) {
    checkIdentifier(name);
    if (!["string", "boolean", "undefined"].includes(typeof value) && value !== Number(value) >> 0) {
      throw new HdlError(`attribute "${name}" cannot be ${String(value)}: give text, true, or an integer of 32 bits`);
    }
    checkPortName(name);
  }
  return entries.length > 0 ? { ...earlier, ...later } : earlier;
}
