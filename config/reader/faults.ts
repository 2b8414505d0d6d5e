import { InputError } from "../errors.js";

export const MAX_LISTED = 50;
const MAX_QUOTED = 60;

export type KeyPath = readonly PropertyKey[];

/** One error for all the faults, a line each. */
export function faultsError(faults: readonly string[]): InputError {
  const unique = [...new Set(faults)];
  const rest = unique.length > MAX_LISTED ? ["and more"] : [];
  return new InputError([...unique.slice(0, MAX_LISTED), ...rest].join("\n"));
}

/** The user's text made fit for a terminal: short, with invisible characters spelt out. */
export function printable(text: string): string {
  const short = text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}...` : text;
  return short.replace(/\p{C}/gu, (hidden: string): string => `\\u{${hidden.codePointAt(0)?.toString(16)}}`);
}

export function showValue(value: unknown): string {
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === "object" && value !== null) return "an object";
  if (typeof value === "bigint") return `${value}n`;
  return typeof value === "string" ? `"${printable(value)}"` : printable(String(value));
}

/** As in `drive.code[2][0]`. */
export function showPath(path: KeyPath): string {
  const steps = path.map((key: PropertyKey): string =>
    typeof key === "number" ? `[${key}]` : `.${printable(String(key))}`,
  );
  return steps.join("").replace(/^\./, "") || "the config";
}
