import { readFileSync } from "node:fs";

const sources = new Map<string, string[]>();

/** A source that cannot be read has no lines. */
export function linesOf(file: string): string[] {
  let lines = sources.get(file);
  if (!lines) {
    try {
      lines = readFileSync(file, "utf8").split(/\r?\n/);
    } catch {
      lines = [];
    }
    sources.set(file, lines);
  }
  return lines;
}
