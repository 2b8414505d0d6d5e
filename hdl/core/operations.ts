/** Node constructors. They fold constants and push slices inwards, so that the Verilog has no bits that nobody reads. */
import { bottomUp } from "./graph.js";
import type { BinaryOperator, Clocking, Node, Spelling } from "./netlist.js";

export const ARITHMETIC: Record<BinaryOperator, (a: bigint, b: bigint) => bigint> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
};

export function literal(value: bigint, width: number, { label, base }: Spelling = {}): Node {
  return { kind: "constant", width, bits: BigInt.asUintN(width, value), label, base };
}

function holds(node: Node, value: bigint): boolean {
  return node.kind === "constant" && node.bits === BigInt.asUintN(node.width, value);
}

export function invert(node: Node): Node {
  if (node.kind === "constant") return literal(~node.bits, node.width);
  if (node.kind === "compare" && (node.operator === "==" || node.operator === "!=")) {
    return { ...node, operator: node.operator === "==" ? "!=" : "==" };
  }
  return node.kind === "not" ? node.operands[0] : { kind: "not", width: node.width, operands: [node] };
}

export function binary(operator: BinaryOperator, a: Node, b: Node): Node {
  const { width } = a;
  if (a.kind === "constant" && b.kind === "constant") return literal(ARITHMETIC[operator](a.bits, b.bits), width);
  if (a.kind === "constant" && operator !== "-") return binary(operator, b, a);
  if (holds(b, 0n)) return operator === "&" || operator === "*" ? b : a;
  if (holds(b, 1n) && operator === "*") return a;
  if (holds(b, -1n) && operator === "&") return a;
  if (holds(b, -1n) && operator === "|") return b;
  if (holds(b, -1n) && operator === "^") return invert(a);
  return { kind: "binary", operator, width, operands: [a, b] };
}

export function reduce(operator: "&" | "|" | "^", node: Node): Node {
  if (node.kind === "constant") {
    const ones = node.bits.toString(2).replaceAll("0", "").length;
    return literal(BigInt({ "&": ones === node.width, "|": ones > 0, "^": ones % 2 === 1 }[operator]), 1);
  }
  return node.width === 1 ? node : { kind: "reduce", operator, width: 1, operands: [node] };
}

export function choose(select: Node, high: Node, low: Node): Node {
  if (select.kind === "constant") return select.bits ? high : low;
  if (high === low || (high.kind === "constant" && holds(low, high.bits))) return high;
  if (high.width === 1) {
    if (holds(low, 0n)) return binary("&", select, high);
    if (holds(high, 1n)) return binary("|", select, low);
    if (holds(high, 0n)) return binary("&", invert(select), low);
    if (holds(low, 1n)) return binary("|", invert(select), high);
  }
  return { kind: "mux", width: high.width, operands: [select, high, low] };
}

/** Most significant part first. */
export function concat(parts: readonly Node[]): Node {
  const operands: Node[] = [];
  for (const part of parts.flatMap((node) => (node.kind === "concat" ? node.operands : [node]))) {
    if (part.width === 0) continue;
    const joined = operands.length > 0 ? join(operands[operands.length - 1], part) : undefined;
    if (joined) operands[operands.length - 1] = joined;
    else operands.push(part);
  }
  if (operands.length <= 1) return operands[0] ?? literal(0n, 0);
  return { kind: "concat", width: operands.reduce((sum, part) => sum + part.width, 0), operands };
}

function join(high: Node, low: Node): Node | undefined {
  const width = high.width + low.width;
  if (high.kind === "constant" && low.kind === "constant") {
    return literal((high.bits << BigInt(low.width)) | low.bits, width);
  }
  const adjoining = high.kind === "slice" && low.kind === "slice" && high.low === low.low + low.width;
  return adjoining && high.operands[0] === low.operands[0] ? slice(low.operands[0], low.low, width) : undefined;
}

export function repeat(node: Node, count: number): Node {
  if (count <= 1 || node.kind === "constant") return concat(Array.from({ length: count }, () => node));
  return { kind: "repeat", width: node.width * count, operands: [node] };
}

export function slice(node: Node, low: number, width: number): Node {
  if (width === node.width) return node;
  if (width === 0) return literal(0n, 0);
  if (node.kind === "constant") {
    const label = low === 0 && width >= (node.label?.width ?? 0) ? node.label : undefined;
    return literal(node.bits >> BigInt(low), width, { base: node.base, label });
  }
  if (node.kind === "slice") return slice(node.operands[0], node.low + low, width);
  if (node.kind === "repeat" && node.operands[0].width === 1) return repeat(node.operands[0], width);
  if (node.kind === "concat") return sliceOfParts(node.operands, node.width, low, width);
  return { kind: "slice", width, low, operands: [node] };
}

function sliceOfParts(parts: readonly Node[], wholeWidth: number, low: number, width: number): Node {
  const pieces: Node[] = [];
  for (let index = 0, partLow = wholeWidth; partLow > low; index++) {
    const part = parts[index];
    partLow -= part.width;
    const from = Math.max(low, partLow);
    const to = Math.min(low + width, partLow + part.width);
    if (to > from) pieces.push(slice(part, from - partLow, to - from));
  }
  return concat(pieces);
}

/** The low bits of a sum, a product or a choice need only the low bits of its operands. */
export function lowBits(root: Node, width: number): Node {
  if (width === root.width || width === 0) return slice(root, 0, width);
  const toNarrow = (node: Node): readonly Node[] => {
    if (node.width === width) return [];
    if (node.kind === "binary" || node.kind === "not") return node.operands;
    if (node.kind === "mux") return node.operands.slice(1);
    return node.kind === "concat" ? node.operands.slice(-1).filter((lowest) => lowest.width >= width) : [];
  };
  return bottomUp<Node>(toNarrow, (node, [a, b]) => {
    if (!a) return slice(node, 0, width);
    if (node.kind === "binary") return binary(node.operator, a, b);
    if (node.kind === "mux") return choose(node.operands[0], a, b);
    return node.kind === "not" ? invert(a) : a;
  })(root);
}

export function extend(node: Node, width: number, signed: boolean): Node {
  if (width === node.width) return node;
  const fill = signed ? slice(node, node.width - 1, 1) : literal(0n, 1);
  if (node.kind === "constant" && holds(fill, 0n)) return literal(node.bits, width, node);
  return concat([repeat(fill, width - node.width), node]);
}

/** High while `clocking` is in reset. */
export function inReset({ reset, resetActiveLow }: Clocking): Node {
  if (!reset) return literal(0n, 1);
  return resetActiveLow ? invert(reset.node) : reset.node;
}
