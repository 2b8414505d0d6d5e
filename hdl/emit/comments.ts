/** Carries doc comments from the TypeScript source into the Verilog. A source that cannot be read has none. */
import type { Location } from "../core/location.js";
import type { Netlist, Source } from "../core/netlist.js";
import { linesOf } from "../core/source-text.js";

function docAbove(lines: readonly string[], index: number): string[] {
  if (!/^\s*(\/\*\*.*|\*.*|)\*\/\s*$/.test(lines[index - 1] ?? "")) return [];
  const start = lines.slice(0, index).findLastIndex((line) => line.trimStart().startsWith("/*"));
  if (!lines[start]?.trimStart().startsWith("/**")) return [];
  const text = lines
    .slice(start, index)
    .map((line) => line.replace(/\s*\*\/\s*$/, "").replace(/^\s*(\/\*\*|\*) ?/, ""));
  return text.join("\n").trim().split("\n");
}

/** Searching a file is slow, and the same line may make thousands of signals or modules. */
const found = new Map<Location, Map<string, string[]>>();

function remember(location: Location, key: string, find: () => string[]): string[] {
  const docs = found.get(location) ?? new Map<string, string[]>();
  const doc = docs.get(key) ?? find();
  found.set(location, docs.set(key, doc));
  return doc;
}

export function classDoc({ className, location }: Netlist): string[] {
  return remember(location, `class ${className}`, () => findClassDoc(className, location));
}

function findClassDoc(className: string, location: Location): string[] {
  const declares = (line: string): boolean =>
    /\bclass\s+([\w$]+)/.exec(line)?.[1] === className && !/^\s*(\*|\/)/.test(line);
  for (const { file } of location.callers()) {
    const index = linesOf(file).findIndex(declares);
    if (index >= 0) return docAbove(linesOf(file), index);
  }
  return [];
}

/** The comment above the line that names the signal, or else above the field that the line assigns it to. */
export function signalDoc({ name, location, doc }: Source): string[] {
  if (doc !== undefined) return [doc];
  const [caller] = location.callers();
  if (!caller) return [];
  const lines = linesOf(caller.file);
  const index = caller.line - 1;
  if (!`${lines[index]}${lines[index]?.endsWith("(") ? lines[index + 1] : ""}`.includes(`"${name}"`)) return [];
  return remember(location, "signal", () => findSignalDoc(lines, index));
}

function findSignalDoc(lines: readonly string[], index: number): string[] {
  const own = docAbove(lines, index);
  const field = /^\s*this\.(\w+) = /.exec(lines[index])?.[1];
  if (own.length > 0 || !field) return own;
  const declaration = new RegExp(`^\\s*(\\w+ )*${field}[?!]?[:;]`);
  return docAbove(
    lines,
    lines.slice(0, index).findLastIndex((line) => declaration.test(line)),
  );
}

/** Text as `//` lines that no tool takes for a directive. */
export function comment(lines: readonly string[], indent: string = ""): string[] {
  return lines
    .flatMap((line) => line.split(/\r\n?|\n/))
    .map((line) => line.replace(/\p{Cc}/gu, " ").replace(/[\\\s]+$/, ""))
    .map((line) => line.replace(/^\s*(verilator|synopsys|synthesis|pragma|cadence|ambit|altera|xilinx)/i, "($1)"))
    .map((line) => `${indent}// ${line}`.trimEnd());
}
