const INDENT = "  ";
const LINE_WIDTH = 110;

export function indent(lines: readonly string[]): string[] {
  return lines.map((line) => (line ? INDENT + line : line));
}

/** Paragraphs with one blank line between them. */
export function paragraphs(groups: readonly (readonly string[])[]): string[] {
  return groups.filter((lines) => lines.length > 0).flatMap((lines, index) => (index > 0 ? ["", ...lines] : lines));
}

/** Pads every column but the last. A column that is empty throughout takes no room. */
export function align(rows: readonly (readonly string[])[]): string[] {
  const widths = (rows[0] ?? []).map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 0));
  return rows.map((row) =>
    row
      .flatMap((cell, column) => (widths[column] > 0 ? [cell.padEnd(widths[column])] : []))
      .join(" ")
      .trimEnd(),
  );
}

/** Breaks a long line of code after a comma or before an operator, as far out of any brackets as it can. */
export function wrap(line: string): string[] {
  if (line.length <= LINE_WIDTH || line.includes("//") || line.includes('"')) return [line];
  const margin = `${/^ */.exec(line)?.[0]}${INDENT}${INDENT}`;
  const lines: string[] = [];
  let [start, prefix] = [0, ""];
  while (prefix.length + line.length - start > LINE_WIDTH) {
    const at = breakPoint(line, start, start - prefix.length);
    if (at === undefined) break;
    lines.push(prefix + line.slice(start, at));
    [start, prefix] = [at + 1, margin];
  }
  return [...lines, prefix + line.slice(start)];
}

/** `origin` is where the output line's first column would be in `line`. */
function breakPoint(line: string, start: number, origin: number): number | undefined {
  let best: { at: number; depth: number } | undefined;
  let depth = 0;
  for (let at = start; at < line.length && (at - origin <= LINE_WIDTH || !best); at++) {
    depth += Number("({[".includes(line[at])) - Number(")}]".includes(line[at]));
    const breakable = line[at] === " " && (line[at - 1] === "," || /^[-+&|^:]/.test(line[at + 1] ?? ""));
    if (breakable && at - origin > LINE_WIDTH / 2 && depth <= (best?.depth ?? depth)) best = { at, depth };
  }
  return best?.at;
}
