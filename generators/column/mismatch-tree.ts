import { bitsFor, Module, pack, popCount, type Signal } from "../../hdl/index.js";
import { upTo } from "../../plan/numbers.js";
import { adderTree } from "../adder-tree.js";
import { proveCount } from "./mismatch-tree.proof.js";
import { inputPattern } from "./ports.js";

const LOOKUP_INPUTS = 4;

/** The XOR and adder tree: counts the rows of one column whose pixel differs from the row pattern. */
export class MismatchTree extends Module {
  /** One column's pixels, a bit for each row, the top row in bit 0. A new column may come on every clock. */
  readonly pixels: Signal;
  readonly pattern: Signal;
  /** The number of rows whose pixel differs from the pattern, a fixed number of clocks after the pixels. */
  readonly code: Signal;
  readonly latency: number;

  constructor(lines: number) {
    super();
    this.pixels = this.input("pixels", lines);
    this.pattern = inputPattern(this, lines);
    const mismatches = this.delay("mismatches", this.pixels.xor(this.pattern)).split();
    const parts = upTo(Math.ceil(lines / LOOKUP_INPUTS)).map((part) => {
      const bits = mismatches.slice(part * LOOKUP_INPUTS, (part + 1) * LOOKUP_INPUTS);
      return { value: this.delay(`ones${part}`, popCount(pack(bits))), most: bits.length };
    });
    const count = adderTree(this, "count", parts);
    this.code = this.output("code", count.value.resize(bitsFor(lines)));
    this.latency = 2 + count.latency;
    this.formal(() => proveCount(this));
  }
}
