import { bottomUp, operandsOf } from "../core/graph.js";
import type { Base, Label, Node, Source } from "../core/netlist.js";
import { sizedLiteral } from "./literals.js";
import type { NameTable } from "./names.js";
import type { Probe } from "./probe.js";

export interface Temporary {
  readonly name: string;
  readonly width: number;
  readonly text: string;
}

const LOGICAL: Readonly<Record<string, string>> = { "&": "&&", "|": "||" };
const LONGEST_REPEATED = 40;
/** A deeper expression is cut into wires, which spares the stack here and in the tools that read it. */
const DEEPEST = 100;

export function range(width: number): string {
  return width > 1 ? `[${width - 1}:0]` : "";
}

/**
 * Writes one module's expressions. Every operand has its operation's width, and a sign is stated wherever it
 * matters, so a text means the same in any context. What Verilog cannot say in place gets a wire.
 */
export class ExpressionWriter {
  readonly temporaries: Temporary[] = [];
  readonly localparams = new Map<string, Temporary & Pick<Label, "doc">>();
  private readonly uses = new Map<Node, number>();
  private readonly hoisted = new Map<Node, string>();
  private readonly bitsRead = new Map<string, bigint>();
  /** Nodes that need a wire for their depth and have none yet, the innermost first. */
  private readonly tooDeep: Node[] = [];
  private readonly measureDepth = bottomUp<number>(operandsOf, (node, depths) => {
    const depth = depths.reduce((deepest, below) => Math.max(deepest, below + 1), 0);
    if (depth >= DEEPEST) this.tooDeep.push(node);
    return depth % DEEPEST;
  });

  /** Whether Verilog might take an expression as signed, because it is made of nets that are declared so. */
  private readonly mayBeSigned = bottomUp<boolean>(
    (node) => (["not", "binary", "shift", "mux"].includes(node.kind) ? operandsOf(node) : []),
    (node, operands) => (node.kind === "net" ? node.net.signed : operands.includes(true)),
  );

  constructor(
    roots: readonly Node[],
    private readonly names: NameTable,
    private readonly nameOf: (source: Source) => string,
    private readonly probe: Probe,
  ) {
    const count = (node: Node): unknown => this.uses.set(node, (this.uses.get(node) ?? 0) + 1);
    roots.forEach(count);
    for (const node of this.uses.keys()) operandsOf(node).forEach(count);
  }

  /** `hint` names any wires that the expression needs. */
  write(node: Node, hint: string): string {
    if (node.kind === "net") return this.read(this.nameOf(node.net), node.width);
    this.measureDepth(node);
    for (const deep of this.tooDeep.splice(0)) this.net(deep, hint);
    if (!this.hoisted.has(node)) {
      const text = this.inline(node, hint);
      const repeated = (this.uses.get(node) ?? 0) > 1 && text.length > LONGEST_REPEATED;
      // An arithmetic shift turns logical inside an unsigned expression.
      if (!repeated && !(node.kind === "shift" && node.operator === ">>>")) return text;
      this.hoist(node, text, hint);
    }
    return this.read(this.hoisted.get(node) as string, node.width);
  }

  /** The parts of a net that no expression has read. */
  unread(name: string, width: number): string[] {
    const mask = (this.bitsRead.get(name) ?? 0n).toString(2).padStart(width, "0");
    return [...mask.matchAll(/0+/g)].map((run) =>
      select(name, width, width - run.index - run[0].length, run[0].length),
    );
  }

  private read(name: string, netWidth: number, low: number = 0, width: number = netWidth): string {
    this.bitsRead.set(name, (this.bitsRead.get(name) ?? 0n) | (((1n << BigInt(width)) - 1n) << BigInt(low)));
    return select(name, netWidth, low, width);
  }

  private hoist(node: Node, text: string, hint: string): string {
    const name = this.names.claim(`${hint}_term`);
    this.temporaries.push({ name, width: node.width, text });
    this.hoisted.set(node, name);
    return name;
  }

  private operand(node: Node, hint: string): string {
    const text = this.write(node, hint);
    const loose = ["binary", "shift", "compare", "mux", "reduce"].includes(node.kind);
    return loose && !this.hoisted.has(node) ? `(${text})` : text;
  }

  private inline(node: Exclude<Node, { kind: "net" }>, hint: string): string {
    const [plain, operand] = [(of: Node): string => this.write(of, hint), (of: Node): string => this.operand(of, hint)];
    const unsigned = (of: Node): string => (this.mayBeSigned(of) ? `$unsigned(${plain(of)})` : operand(of));
    switch (node.kind) {
      case "constant": {
        const { label, bits, width, base } = node;
        if (!label) return sizedLiteral(bits, width, base);
        const name = this.localparam(label, base);
        return width > label.width ? `{${sizedLiteral(0n, width - label.width)}, ${name}}` : name;
      }
      case "word":
        return `${this.nameOf(node.memory)}[${this.index(node.operands[0], hint)}]`;
      case "not":
        return `${node.width === 1 ? "!" : "~"}${operand(node.operands[0])}`;
      case "reduce":
        return `${node.operator}${node.operands[0].kind === "not" ? `(${plain(node.operands[0])})` : operand(node.operands[0])}`;
      case "repeat":
        return `{${node.width / node.operands[0].width}{${plain(node.operands[0])}}}`;
      case "concat":
        return `{${node.operands.map(plain).join(", ")}}`;
      case "slice":
        return this.read(this.net(node.operands[0], hint), node.operands[0].width, node.low, node.width);
      case "binary": {
        const [a, b] = node.operands;
        const logical = node.width === 1 ? LOGICAL[node.operator] : undefined;
        const chained = a.kind === "binary" && a.operator === node.operator;
        const side = (of: Node): string => (logical && of.kind === "compare" ? plain(of) : operand(of));
        return `${chained ? plain(a) : side(a)} ${logical ?? node.operator} ${side(b)}`;
      }
      case "shift": {
        const [value, amount] = node.operands;
        return `${node.operator === ">>>" ? `$signed(${plain(value)})` : operand(value)} ${node.operator} ${unsigned(amount)}`;
      }
      case "compare": {
        const between = (side: (of: Node) => string): string => node.operands.map(side).join(` ${node.operator} `);
        if (node.operator === "==" || node.operator === "!=") return between(operand);
        if (node.signed) return between((of) => `$signed(${plain(of)})`);
        // Verilator warns of an unsigned comparison that it finds constant, and not of the same one made signed.
        if (node.operands.some((of) => this.probe.seemsStuck(of)))
          return between((of) => `$signed({1'b0, ${plain(of)}})`);
        return between(unsigned);
      }
      case "mux": {
        const [condition, high, low] = node.operands;
        return `${operand(condition)} ? ${operand(high)} : ${low.kind === "mux" ? plain(low) : operand(low)}`;
      }
    }
  }

  /** Tools differ on whether arithmetic in an index wraps, so it is done in a wire. */
  index(address: Node, hint: string): string {
    if (address.kind === "net" && address.net.signed) return `$unsigned(${this.write(address, hint)})`;
    const simple = ["net", "constant", "slice", "concat"].includes(address.kind);
    return simple ? this.write(address, hint) : this.wire(address, hint);
  }

  /** As `write`, where only the name of a net will do. */
  wire(node: Node, hint: string): string {
    return this.read(this.net(node, hint), node.width);
  }

  /** The name of a net that carries `node`. */
  private net(node: Node, hint: string): string {
    if (node.kind === "net") return this.nameOf(node.net);
    return this.hoisted.get(node) ?? this.hoist(node, this.inline(node, hint), hint);
  }

  private localparam({ name: label, value, width, doc }: Label, base?: Base): string {
    const text = value < 0n ? `-${sizedLiteral(-value, width, base)}` : sizedLiteral(value, width, base);
    const known = this.localparams.get(`${label} ${text}`) ?? { name: this.names.claim(label), width, text, doc };
    this.localparams.set(`${label} ${text}`, known);
    return known.name;
  }
}

export function select(name: string, netWidth: number, low: number, width: number): string {
  if (width === netWidth) return name;
  return width === 1 ? `${name}[${low}]` : `${name}[${low + width - 1}:${low}]`;
}
