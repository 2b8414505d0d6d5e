/**
 * Warns of `!a`, `a && b`, `a || b` and `a ? b : c` on hardware values. To JavaScript every signal is true, and it
 * gives a library no way to see these operators at work, so this reads the source of the statements that were run.
 * They are fine on a generator's own options, so it speaks only where the source shows that the operand is hardware.
 */
import { snakeCase } from "../core/identifiers.js";
import { describeLine, type SourceLine } from "../core/location.js";
import { type Netlist, portsOf, treeOf } from "../core/netlist.js";
import { linesOf } from "../core/source-text.js";

const LONGEST_STATEMENT = 20;
const TEXT_OR_COMMENT = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`[^`]*`|\/\*.*?\*\/|\/\/.*/g;
const OPERATOR = /!|&&|\|\||\s\?\s/;

/** A chain of names, indexes and calls, such as `this.count.bit(3)`, once brackets have been emptied. */
const CHAIN = /[\w$]+(?:\s*\.[\w$]+|\(\)|\[\])*/g;
const HARDWARE_CALL = new RegExp(
  "(\\.(and|or|xor|not|implies|eq|ne|lt|le|gt|ge|any|parity|bit|input|output|inout|wire|reg|outputReg|delay)" +
    "|(?<!Object)\\.is|^(fires|mux))\\(\\)$|\\.msb$",
);
const HARDWARE_TYPE = /^(Signal|Value|Input|Output|Inout)\b/;
const MAKES_PORTS = /(\.instance|\.strictInstance|counter|putStream)\(/;
const LIBRARY_FIELDS = ["valid", "ready", "wraps", "last"];

interface Misuse {
  readonly operand: string;
  readonly operator: string;
}

export function warnOfOperators(top: Netlist): void {
  const checked = new Set<string>();
  for (const module of treeOf(top)) {
    let names: Set<string> | undefined;
    for (const use of module.uses) {
      // Compiled code has lost the types that tell an optional signal from a mistake.
      const place = use.isInPackage ? undefined : use.userLine();
      if (!place) continue;
      for (const line of linesBehind(place)) {
        const key = `${place.file}:${line}`;
        if (checked.has(key)) continue;
        checked.add(key);
        const code = codeOf(place.file);
        const statement = statementAt(code, line);
        if (!OPERATOR.test(statement)) continue;
        names ??= signalNames(module);
        const scope = new Scope(code, line, names);
        const misuse = misusesIn(statement).find(({ operand }) => scope.isHardware(operand));
        if (misuse) warn({ file: place.file, line }, misuse);
      }
    }
  }
}

function warn(place: SourceLine, { operand, operator }: Misuse): void {
  process.emitWarning(
    `${describeLine(place)}: JavaScript's "${operator}" takes the signal ${operand} as always true, and builds no ` +
      "logic; write a.not() for !a, a.and(b) for a && b, a.or(b) for a || b, and mux(a, b, c) for a ? b : c",
    "HdlWarning",
  );
}

const codeByFile = new Map<string, string[]>();

/** A file's lines without their strings and comments. */
function codeOf(file: string): string[] {
  const code = codeByFile.get(file) ?? linesOf(file).map((line) => line.replace(TEXT_OR_COMMENT, ""));
  codeByFile.set(file, code);
  return code;
}

/** A call's own line, and those that give a value to the plain names among its arguments. */
function linesBehind({ file, line }: SourceLine): number[] {
  const code = codeOf(file);
  const lone = [...(code[line - 1] ?? "").matchAll(/[(,] ?(\w+)(?=[,)])/g)];
  const declared = lone.map(([, name]) => lastLineWith(code, line, (text) => text.includes(`const ${name} = `)));
  return [line, ...declared.filter((found) => found > 0)];
}

/** The nearest line at or above `line` that passes `test`, or 0. */
function lastLineWith(code: readonly string[], line: number, test: (text: string) => boolean): number {
  let found = Math.min(line, code.length);
  while (found > 0 && !test(code[found - 1])) found--;
  return found;
}

/** From `line` until its brackets close or a block opens. What is in a block has lines of its own. */
function statementAt(code: readonly string[], line: number): string {
  let [statement, depth] = ["", 0];
  for (const text of code.slice(line - 1, line - 1 + LONGEST_STATEMENT)) {
    statement += ` ${text.trim()}`;
    depth += text.split(/[([]/).length - text.split(/[)\]]/).length;
    if (depth <= 0 || /(=>|\)) *\{ *$/.test(text)) break;
  }
  return statement;
}

/** `text` with its closed brackets emptied, and then the same for what each of them held. */
function layersOf(text: string): string[] {
  const layers: string[] = [];
  const open = [""];
  for (const character of text) {
    if (")]".includes(character) && open.length > 1) layers.push(open.pop() as string);
    open[open.length - 1] += character;
    if ("([".includes(character)) open.push("");
  }
  return [...open, ...layers];
}

function misusesIn(statement: string): Misuse[] {
  return layersOf(statement).flatMap((layer) =>
    [...layer.matchAll(CHAIN)].flatMap(({ 0: operand, index }) => {
      const [before, after] = [layer.slice(0, index), layer.slice(index + operand.length)];
      const operator = before.endsWith("!") ? "!" : /^\s*(&&|\|\||\?(?=\s))/.exec(after)?.[1];
      // In `a === b && c` the operand is the comparison, and `a && a.not()` asks whether there is an `a` at all.
      const asksIfPresent = operator !== "!" && after.includes(`${operand}.`);
      return operator && !/(==|!=)\s*$/.test(before) && !asksIfPresent ? { operand, operator } : [];
    }),
  );
}

/** The names of a module's signals and, each after a dot, of its children's ports. */
function signalNames(module: Netlist): Set<string> {
  const own = [module.clockPort, module.resetPort, ...module.nets].map(({ name }) => name);
  const ports = module.children.flatMap(portsOf).map(({ name }) => `.${name}`);
  return new Set([...own, ...ports]);
}

/** What the source above one line says of the names in it. */
class Scope {
  constructor(
    private readonly code: readonly string[],
    private readonly line: number,
    private readonly signalNames: ReadonlySet<string>,
  ) {}

  isHardware(chain: string): boolean {
    if (chain.includes("(") || chain.endsWith(".msb")) return HARDWARE_CALL.test(chain);
    const path = chain.replace(/^this\./, "").split(/\s*\./);
    const [head, name] = [path[0], path[path.length - 1]];
    if (!/^\w+$/.test(name) || !/^\w+$/.test(head) || this.mayBeAbsent(name)) return false;
    const hasSignalName = this.signalNames.has(snakeCase(path.join("_")));
    const { type, value } = this.declarationOf(head);
    if (path.length > 1) {
      const isPortName = LIBRARY_FIELDS.includes(name) || this.signalNames.has(`.${snakeCase(name)}`);
      return hasSignalName || (isPortName && MAKES_PORTS.test(value ?? ""));
    }
    if (value !== undefined) return !OPERATOR.test(value) && HARDWARE_CALL.test(value);
    return type !== undefined ? HARDWARE_TYPE.test(type) : hasSignalName;
  }

  private mayBeAbsent(name: string): boolean {
    const optional = new RegExp(`\\b${name}(\\?:|: [^=;,)]*\\| undefined)|\\blet ${name};`);
    return this.code.some((text) => optional.test(text));
  }

  /** The nearest line above that gives `name` a type or a value. Brackets in the value are emptied. */
  private declarationOf(name: string): { type?: string; value?: string } {
    const declares = new RegExp(`\\b${name}(?:(?:: [^=;,)]+)? = (.*)|: ([A-Z]\\w*|boolean|number|string)\\b)`);
    const found = lastLineWith(this.code, this.line, (text) => declares.test(text));
    const [, value, type] = (found > 0 && declares.exec(statementAt(this.code, found))) || [];
    return { type, value: value && layersOf(value)[0].replace(/;.*/, "").trim() };
  }
}
