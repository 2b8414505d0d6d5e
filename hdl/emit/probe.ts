import { createHash } from "node:crypto";
import { bottomUp, operandsOf } from "../core/graph.js";
import type { Comparison, Net, Node } from "../core/netlist.js";
import { ARITHMETIC, literal, reduce } from "../core/operations.js";

const TRIALS = 16;

const COMPARISONS: Record<Comparison, (a: bigint, b: bigint) => boolean> = {
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

/** Tries one module's expressions on arbitrary inputs, to find those that a linter might prove constant. */
export class Probe {
  private readonly trials: ((node: Node) => bigint)[];
  private inputsDrawn: number = 0;

  /** `definitionOf` gives the expression behind each of the module's own wires. */
  constructor(definitionOf: (net: Net) => Node | undefined) {
    const inputsOf = (node: Node): readonly Node[] => {
      const definition = node.kind === "net" && definitionOf(node.net);
      return definition ? [definition] : operandsOf(node);
    };
    this.trials = Array.from({ length: TRIALS }, () =>
      bottomUp<bigint>(inputsOf, (node, values) => BigInt.asUintN(node.width, this.evaluate(node, values))),
    );
  }

  /** True of all that is always 0 or always all ones, and of a little that only seems so. */
  seemsStuck(node: Node): boolean {
    const ones = (1n << BigInt(node.width)) - 1n;
    return [0n, ones].some((stuck) => this.trials.every((bitsOf) => bitsOf(node) === stuck));
  }

  private evaluate(node: Node, values: readonly bigint[]): bigint {
    const operands = operandsOf(node);
    const [a, b, c] = values;
    const [signedA, signedB] = operands.slice(0, 2).map(({ width }, index) => BigInt.asIntN(width, values[index]));
    switch (node.kind) {
      case "constant":
        return node.bits;
      case "net":
        return a ?? arbitrary(`${this.inputsDrawn++}`, node.width);
      case "word":
        return arbitrary(`${this.inputsDrawn++}`, node.width);
      case "not":
        return ~a;
      case "repeat":
        return (a * ((1n << BigInt(node.width)) - 1n)) / ((1n << BigInt(operands[0].width)) - 1n);
      case "reduce":
        return this.evaluate(reduce(node.operator, literal(a, operands[0].width)), []);
      case "slice":
        return a >> BigInt(node.low);
      case "binary":
        return ARITHMETIC[node.operator](a, b);
      case "shift":
        return node.operator === "<<" ? a << b : (node.operator === ">>" ? a : signedA) >> b;
      case "compare":
        return BigInt(node.signed ? COMPARISONS[node.operator](signedA, signedB) : COMPARISONS[node.operator](a, b));
      case "mux":
        return a ? b : c;
      case "concat":
        return values.reduce((high, low, index) => (high << BigInt(operands[index].width)) | low, 0n);
    }
  }
}

/** The same on every run, so that one circuit always gives the same Verilog. */
function arbitrary(seed: string, width: number): bigint {
  const hash = createHash("shake128", { outputLength: Math.ceil(width / 8) });
  return BigInt(`0x${hash.update(seed).digest("hex")}`);
}
