/** People write configs in the format that they know. Those are not read, but they are recognized and named. */
import { extname } from "node:path";

interface Format {
  readonly name: string;
  readonly extensions: readonly string[];
  /** How its first line of content starts. */
  readonly start: RegExp;
  readonly cure: string;
}

const REWRITE = 'Write it as in { "panel": { "width": 320, "height": 240 } }, or start from "orthoscan init".';

const FORMATS: readonly Format[] = [
  {
    name: "a TypeScript or JavaScript module",
    extensions: [".ts", ".mts", ".cts", ".js", ".mjs", ".cjs"],
    start: /^(import\s|export\s|module\.exports|(const|let|var)\s)/,
    cure: 'To keep it as code, give the object to the functions of the "orthoscan" package, such as generate(config).',
  },
  { name: "TOML", extensions: [".toml"], start: /^(\[[a-z][\w.]*\]|[\w.]+\s*=)/i, cure: REWRITE },
  { name: "YAML", extensions: [".yaml", ".yml"], start: /^(---|%YAML|\w+:(\s|$))/, cure: REWRITE },
];

/** For text that did not parse as JSON: what it is instead, and what is read. Undefined if it is only faulty JSON. */
export function otherFormat(path: string, text: string): string | undefined {
  const firstLine =
    text
      .split(/[\r\n]/)
      .map((line) => line.trim())
      .find((line) => !/^($|#|\/\/|\/?\*)/.test(line)) ?? "";
  const format =
    FORMATS.find(({ extensions }) => extensions.includes(extname(path).toLowerCase())) ??
    FORMATS.find(({ start }) => start.test(firstLine));
  return (
    format &&
    `${path} is ${format.name}, and a config is read only as JSON, with comments and trailing commas allowed. ${format.cure}`
  );
}
