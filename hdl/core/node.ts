import type { Memory } from "./memory.js";
import type { Signal } from "./signal.js";

export type BinaryOperator = "+" | "-" | "*" | "&" | "|" | "^";
export type Comparison = "==" | "!=" | "<" | "<=" | ">" | ">=";

/** The name of a `localparam`, and its value as it was given. */
export interface Label {
  readonly name: string;
  readonly value: bigint;
  /** The width of its declaration. Where the constant is wider, zeros go before the name. */
  readonly width: number;
  readonly doc?: string;
}

export type Base = 2 | 10 | 16;

/** How a constant is written. */
export interface Spelling {
  readonly label?: Label;
  readonly base?: Base;
}

/**
 * An expression over plain bit vectors. Operands already have the width of their operation, so nothing is left to
 * Verilog's rules of context. Build nodes with `operations.ts`, which folds what is constant.
 */
export type Node = { readonly width: number } & (
  | ({ readonly kind: "constant"; readonly bits: bigint } & Spelling)
  | { readonly kind: "signal"; readonly signal: Signal }
  | { readonly kind: "word"; readonly memory: Memory; readonly operands: readonly [address: Node] }
  | { readonly kind: "not" | "repeat"; readonly operands: readonly [Node] }
  | { readonly kind: "reduce"; readonly operator: "&" | "|" | "^"; readonly operands: readonly [Node] }
  | { readonly kind: "slice"; readonly low: number; readonly operands: readonly [Node] }
  | { readonly kind: "binary"; readonly operator: BinaryOperator; readonly operands: readonly [Node, Node] }
  | { readonly kind: "shift"; readonly operator: "<<" | ">>" | ">>>"; readonly operands: readonly [Node, Node] }
  | {
      readonly kind: "compare";
      readonly operator: Comparison;
      readonly signed: boolean;
      readonly operands: readonly [Node, Node];
    }
  | { readonly kind: "mux"; readonly operands: readonly [select: Node, whenHigh: Node, whenLow: Node] }
  | { readonly kind: "concat"; readonly operands: readonly Node[] }
);

export function operandsOf(node: Node): readonly Node[] {
  return "operands" in node ? node.operands : [];
}

/** Every signal and memory that `roots` read. */
export function sourcesOf(roots: readonly Node[]): Set<Signal | Memory> {
  const sources = new Set<Signal | Memory>();
  const seen = new Set<Node>(roots);
  for (const node of seen) {
    if (node.kind === "signal") sources.add(node.signal);
    if (node.kind === "word") sources.add(node.memory);
    for (const operand of operandsOf(node)) seen.add(operand);
  }
  return sources;
}
