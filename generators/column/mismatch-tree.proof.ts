import { type Module, sum, type Value } from "../../hdl/index.js";
import { filled } from "../proof.js";

type Tree = Module & Record<"pixels" | "pattern" | "code", Value> & { readonly latency: number };

export function proveCount(tree: Tree): void {
  const expected = tree.delay("expected", sum(tree.pixels.xor(tree.pattern).split()), { clocks: tree.latency });
  const claim = "A column's code is the number of its rows that differ from the pattern";
  tree.when(filled(tree, "filled", tree.latency), () =>
    tree.assert("code_is_mismatch_count", tree.code.eq(expected), claim),
  );
}
