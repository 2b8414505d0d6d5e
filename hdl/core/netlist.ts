/** A circuit as plain data. The classes that users see build it, and the checks and the emitter read it. */
import type { Attributes } from "./attributes.js";
import type { Location } from "./location.js";
import type { Shape } from "./shape.js";

export type Direction = "input" | "output" | "inout";
export type BinaryOperator = "+" | "-" | "*" | "&" | "|" | "^";
export type Comparison = "==" | "!=" | "<" | "<=" | ">" | ">=";
export type Base = 2 | 10 | 16;

/** The name of a `localparam`, and its value as it was given. */
export interface Label {
  readonly name: string;
  readonly value: bigint;
  /** The width of its declaration. Where the constant is wider, zeros go before the name. */
  readonly width: number;
  readonly doc?: string;
}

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
  | { readonly kind: "net"; readonly net: Net }
  | { readonly kind: "word"; readonly memory: WordArray; readonly operands: readonly [address: Node] }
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

interface Declared {
  readonly owner: Netlist;
  readonly name: string;
  readonly width: number;
  readonly location: Location;
  doc?: string;
  attributes: Attributes;
}

/** A port, a wire or a register. */
export interface Net extends Declared, Shape {
  readonly kind: "net";
  readonly direction?: Direction;
  /** The expression that reads it. */
  node: Node;
  register?: Register;
  /** Explains a trick that many nets use. It is written once, above the top module. */
  sharedNote?: string;
  /** For a port that its module drives only at times: the wires that say with what, and when. */
  tristate?: { readonly level: Net; readonly enable: Net };
}

export interface Register {
  readonly clocking: Clocking;
  readonly reset?: Node;
  readonly init?: Node;
  readonly crossing: boolean;
}

/** A RAM or a ROM. */
export interface WordArray extends Declared {
  readonly kind: "memory";
  readonly depth: number;
  readonly dualClock: boolean;
  /** The first words at power-up. The rest are then 0. */
  readonly contents?: readonly Node[];
  writeClocking?: Clocking;
}

/** What an expression can read, and a statement can assign to. */
export type Source = Net | WordArray;

/** A clock and its reset. */
export interface Clocking {
  readonly clock: Net;
  readonly edge: "rising" | "falling";
  readonly reset?: Net;
  readonly resetActiveLow: boolean;
  readonly asyncReset: boolean;
}

export interface Assignment {
  readonly kind: "assign";
  readonly target: Source;
  /** For a memory: which word. */
  readonly address?: Node;
  /** For a part of a net: its lowest bit. The part is as wide as `value`. */
  readonly low?: number;
  readonly value: Node;
}

export interface Arm {
  readonly condition: Node;
  /** The case labels, in a switch. */
  readonly matches?: readonly Node[];
  readonly body: Statement[];
}

/** An if chain or, with a `subject`, a switch. The first arm whose condition holds is taken. */
export interface Branch {
  readonly kind: "branch";
  readonly subject?: Node;
  readonly arms: Arm[];
  otherwise: Statement[];
  /** One of the arms is always taken. */
  exhaustive?: boolean;
}

export type Statement = Assignment | Branch;

export interface Property {
  readonly kind: "assert" | "assume";
  readonly name: string;
  /** Empty for an invariant, which is there only to help prove the others. */
  readonly description: string;
  readonly clocking: Clocking;
  /** High when the enclosing conditions hold. */
  readonly active: Node;
  readonly holds: Node;
  readonly location: Location;
}

/** A parameter of a module from elsewhere, by the Verilog type that it gets. */
export type Parameter =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "real"; readonly number: number }
  | { readonly kind: "integer"; readonly number: bigint; readonly signed: boolean }
  | ({ readonly kind: "vector"; readonly bits: bigint; readonly base?: Base } & Shape);

/** One module. */
export interface Netlist {
  readonly name: string;
  readonly className: string;
  readonly location: Location;
  /** They become ports only if something uses them. */
  readonly clockPort: Net;
  readonly resetPort: Net;
  /** All but those two. */
  readonly nets: readonly Net[];
  readonly memories: readonly WordArray[];
  readonly children: readonly Netlist[];
  readonly statements: readonly Statement[];
  readonly properties: readonly Property[];
  /** The lines of the user's source that gave it a value or a condition. */
  readonly uses: ReadonlySet<Location>;
  readonly parent?: Netlist;
  readonly instanceName?: string;
  readonly instanceAttributes: Attributes;
  /** Set for a module whose Verilog comes from elsewhere. */
  readonly external?: { readonly parameters: Readonly<Record<string, Parameter>> };
}

export function pathOf(item: Netlist | Source): string {
  if ("owner" in item) return `${pathOf(item.owner)}.${item.name}`;
  return item.parent ? `${pathOf(item.parent)}.${item.instanceName}` : item.name;
}

export function portsOf(module: Netlist): Net[] {
  return module.nets.filter((net) => net.direction);
}

/** This module and all below it, parents first. */
export function treeOf(module: Netlist): Netlist[] {
  return [module, ...module.children.flatMap(treeOf)];
}

/** The module whose statements drive `source`. The top's inputs and the outputs of externs have none. */
export function driverOf(source: Source): Netlist | undefined {
  if (source.kind === "net" && (source.direction === "input" || source.direction === "inout"))
    return source.owner.parent;
  return source.owner.external ? undefined : source.owner;
}

/** The clock on which a register or a memory is written. */
export function clockingOf(source: Source): Clocking | undefined {
  return source.kind === "memory" ? source.writeClocking : source.register?.clocking;
}
