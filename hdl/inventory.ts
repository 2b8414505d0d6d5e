/** What a circuit is made of, read straight from its modules. This is several times quicker than writing its Verilog. */

import { operandsOf } from "./core/graph.js";
import { Location } from "./core/location.js";
import { bodyOf, type Module } from "./core/module.js";
import { type Direction, type Netlist, type Node, pathOf, portsOf, treeOf, type WordArray } from "./core/netlist.js";
import { assignmentsOf, nodesOf } from "./core/statements.js";

export interface MemoryUse {
  readonly path: string;
  /** The bits of a word that need storing. In a ROM, a bit that is the same in every word needs none. */
  readonly width: number;
  readonly depth: number;
  readonly written: boolean;
  readonly readPorts: number;
  /** Every read goes straight into a register, as a block RAM's must. */
  readonly readsRegistered: boolean;
  /** Sets the memory's `ram_style` attribute. */
  setStyle(style: string): void;
}

export interface Inventory {
  /** Without `clk` and `rst`. */
  readonly ports: readonly { readonly name: string; readonly direction: Direction; readonly width: number }[];
  readonly memories: readonly MemoryUse[];
}

function varyingBits({ contents = [], depth }: WordArray): number {
  const words = contents.map((word) => (word.kind === "constant" ? word.bits : 0n));
  const first = words.length < depth ? 0n : words[0];
  const varying = words.reduce((bits, word) => bits | (word ^ first), 0n);
  return varying.toString(2).replaceAll("0", "").length;
}

function memoriesOf(module: Netlist): MemoryUse[] {
  if (module.memories.length === 0) return [];
  const { statements } = module;
  const assignments = assignmentsOf(statements);
  const registered = assignments
    .filter(({ target }) => target.kind === "net" && target.register)
    .map(({ value }) => value);
  const nodes = new Set<Node>(nodesOf(statements));
  for (const node of nodes) for (const operand of operandsOf(node)) nodes.add(operand);
  return module.memories.map((memory) => {
    const reads = [...nodes].filter((node) => node.kind === "word" && node.memory === memory);
    const written = assignments.some(({ target }) => target === memory);
    return {
      path: pathOf(memory),
      width: written ? memory.width : varyingBits(memory),
      depth: memory.depth,
      written,
      readPorts: reads.length,
      readsRegistered: reads.every((read) => registered.includes(read)),
      setStyle(style: string): void {
        memory.attributes = { ...memory.attributes, ram_style: style };
      },
    };
  });
}

/** Builds a circuit that will only be counted. Its signals do not note their source lines, which saves a third of the time. */
export function buildToCount(build: () => Module): Module {
  return Location.untraced(build);
}

export function inventoryOf(module: Module): Inventory {
  const root = bodyOf(module);
  const ports = portsOf(root).map(({ name, direction = "input", width }) => ({ name, direction, width }));
  return { ports: ports.filter(({ width }) => width > 0), memories: treeOf(root).flatMap(memoriesOf) };
}
