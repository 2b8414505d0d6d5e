/** Walks over expressions. None recurses, since a user's expression can be deeper than the stack. */
import type { Node, Source } from "./netlist.js";

export function operandsOf(node: Node): readonly Node[] {
  return "operands" in node ? node.operands : [];
}

/** The net or memory that `node` itself reads. */
export function sourceOf(node: Node): Source | undefined {
  if (node.kind === "net") return node.net;
  return node.kind === "word" ? node.memory : undefined;
}

/** Every net and memory that `roots` read. */
export function sourcesOf(roots: readonly Node[]): Set<Source> {
  const sources = new Set<Source>();
  const seen = new Set<Node>(roots);
  for (const node of seen) {
    const source = sourceOf(node);
    if (source) sources.add(source);
    for (const operand of operandsOf(node)) seen.add(operand);
  }
  return sources;
}

/**
 * Makes a function that works out a result for a node from the results for its inputs. It remembers them, so that
 * all its calls together take linear time. The inputs must not form a loop.
 */
export function bottomUp<Result>(
  inputsOf: (node: Node) => readonly Node[],
  compute: (node: Node, inputs: Result[]) => Result,
): (root: Node) => Result {
  const results = new Map<Node, Result>();
  const resultOf = (node: Node): Result => results.get(node) as Result;
  return (root) => {
    const pending = [root];
    while (pending.length > 0) {
      const node = pending[pending.length - 1];
      if (results.has(node)) {
        pending.pop();
        continue;
      }
      const inputs = inputsOf(node);
      const missing = inputs.filter((input) => !results.has(input));
      for (const input of missing.reverse()) pending.push(input);
      if (missing.length === 0) results.set(node, compute(node, inputs.map(resultOf)));
    }
    return resultOf(root);
  };
}

/** Adds `item` to the list that `lists` keeps under `key`. */
export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}
