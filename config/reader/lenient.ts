import { parseQuantity } from "./quantity.js";
import type { Shape } from "./shape.js";
import { isRecord } from "./source.js";

function readText(text: string, shape: Shape, key: string): unknown {
  if (shape.choices.includes(text)) return text;
  const word = text.normalize("NFKC").trim().toLowerCase();
  const choice = shape.choices.find((one: unknown): boolean => typeof one === "string" && one.toLowerCase() === word);
  if (choice !== undefined) return choice;
  if (shape.takesAnyText) return text;
  if (shape.takes("boolean") && (word === "true" || word === "false")) return word === "true";
  return shape.takes("number", "integer") ? (parseQuantity(text, key) ?? text) : text;
}

/** Respells values as the schema wants them, where their meaning is plain. The rest is left for it to refuse. */
export function respell(value: unknown, shape: Shape, key: string = ""): unknown {
  if (typeof value === "string") return readText(value, shape, key);
  if (Array.isArray(value)) {
    return value.map((item: unknown, index: number): unknown => respell(item, shape.at([index]), key));
  }
  if (isRecord(value)) {
    const copy: Record<string, unknown> = {};
    for (const [name, child] of Object.entries(value)) copy[name] = respell(child, shape.at([name]), name);
    return copy;
  }
  // `--set package=144` gives a number, though the word "144" is meant.
  return !shape.takes("number", "integer") && shape.choices.includes(String(value)) ? String(value) : value;
}
