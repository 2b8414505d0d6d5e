import { type Attributes, mergeAttributes } from "./attributes.js";
import type { Body } from "./body.js";
import { HdlError } from "./location.js";
import type { Node, WordArray } from "./netlist.js";
import { bitsFor, toShape } from "./shape.js";
import { declareRegister, type Signal } from "./signal.js";
import { constant, fitTo, type Operand, toValue, Value } from "./value.js";

export interface MemoryOptions {
  readonly width: number;
  readonly depth: number;
  /** Contents at power-up; words past the list's end are 0. Without it they are unknown. */
  readonly init?: readonly (number | bigint)[];
  /** It is read on another clock than it is written on. */
  readonly dualClock?: boolean;
  /**
   * What a read gives while its address is being written: the old word (the default), or, to spare the logic that some
   * block RAMs need for that, "undefined".
   */
  readonly readDuringWrite?: "old" | "undefined";
  /** A `ram_style` attribute, such as "block" or "logic". */
  readonly style?: string;
}

/** An array of words. One write port and registered reads make a block RAM; no write port makes a ROM. */
export class Memory {
  readonly addressWidth: number;
  private readonly words: WordArray;

  /** @internal */
  constructor(
    private readonly body: Body,
    readonly name: string,
    readonly options: MemoryOptions,
  ) {
    const { width, depth, init, style, dualClock = false, readDuringWrite } = options;
    if (!Number.isInteger(depth) || depth < 1 || toShape(width).width < 1) {
      throw new HdlError(`memory "${name}" needs a width and a depth of 1 or more`);
    }
    if (init && init.length > depth) throw new HdlError(`memory "${name}" has ${depth} words, not ${init.length}`);
    if (style !== undefined && !/^\w+$/.test(style))
      throw new HdlError(`the style of memory "${name}" must be one word`);
    this.addressWidth = bitsFor(depth - 1);
    this.words = {
      kind: "memory",
      owner: body,
      name,
      width,
      depth,
      dualClock,
      location: body.here(),
      attributes: { ram_style: style, no_rw_check: readDuringWrite === "undefined" },
      contents: init?.map((word) => constant(word, width).node),
    };
    body.memories.push(this.words);
  }

  /** Gives it a comment in the Verilog, in place of the doc comment in the source. */
  describe(doc: string): this {
    this.words.doc = doc;
    return this;
  }

  /** Puts attributes on its declaration. */
  withAttributes(attributes: Attributes): this {
    this.words.attributes = mergeAttributes(this.words.attributes, attributes);
    return this;
  }

  /** Writes at the next clock edge, if the enclosing conditions hold. */
  write(address: Operand, data: Operand): void {
    const { clocking } = this.body;
    if ((this.words.writeClocking ?? clocking) !== clocking) {
      throw new HdlError(`two drivers: memory "${this.name}" is written in two clock domains; write it in one`);
    }
    this.words.writeClocking = clocking;
    this.body.add({
      kind: "assign",
      target: this.words,
      address: this.index(address, "write"),
      value: fitTo(toShape(this.options.width), this.name, data),
    });
  }

  /** A register that takes the word at `address`, if the enclosing conditions hold. */
  read(name: string, address: Operand): Signal {
    const data = declareRegister(this.body, name, this.options.width, {});
    data.set(this.at(address));
    return data;
  }

  /** The word at `address`, with no clock. This needs logic or distributed RAM. */
  at(address: Operand): Value {
    return new Value({
      kind: "word",
      width: this.options.width,
      memory: this.words,
      operands: [this.index(address, "read")],
    });
  }

  private index(address: Operand, access: string): Node {
    const node = fitTo(toShape(this.addressWidth), `${this.name} address`, address);
    const inRange = toValue(address).lt(this.options.depth);
    if (inRange.node.kind !== "constant") {
      this.body.property(
        "assert",
        `${this.name}_${access}_in_range`,
        inRange.node,
        `No ${access} address leaves the memory`,
      );
    } else if (!inRange.node.bits) throw new HdlError(`the address is past the end of memory "${this.name}"`);
    return new Value(node).extend(Math.max(1, node.width)).node;
  }
}
