import { type Attributes, mergeAttributes } from "./attributes.js";
import type { Body } from "./body.js";
import type { Domain } from "./domain.js";
import { HdlError, Location } from "./location.js";
import type { Node } from "./node.js";
import { literal } from "./operations.js";
import { describeShape, rangeOfShape, type Shape } from "./shape.js";
import { type Operand, rangeOf, toValue, Value } from "./value.js";

export type Direction = "input" | "output" | "inout";

export interface RegisterOptions {
  /** The value in reset. Leave it out where the logic does not need one. */
  readonly reset?: number | bigint | boolean;
  /** The value at power-up. */
  readonly init?: number | bigint | boolean;
  /** This register may read another clock's signals: it is a synchronizer's first stage, or they are known to be still. */
  readonly crossing?: boolean;
  readonly attributes?: Attributes;
}

/** @internal */
export interface Register {
  readonly domain: Domain;
  readonly reset?: Node;
  readonly init?: Node;
  readonly crossing: boolean;
}

/** A named value: a port, a wire or a register. */
export class Signal extends Value {
  /** @internal */
  readonly location: Location;
  /** @internal */
  register?: Register;
  /** Its comment in the Verilog, in place of the doc comment in the source. */
  doc?: string;
  /** @internal */
  attributes: Attributes = {};

  /** @internal */
  constructor(
    /** @internal */
    readonly body: Body,
    readonly name: string,
    { width, signed }: Shape,
    readonly direction?: Direction,
  ) {
    super(literal(0n, width), signed);
    this.location = body.callLocation ?? new Location();
    if (width > 0) Object.assign(this, { node: { kind: "signal", width, signal: this } });
  }

  /** Drives a wire, or gives a register its next value. Of the assignments whose conditions hold, the last wins. */
  set(value: Operand): void {
    const driver = this.driverBody;
    if (!driver) {
      throw new HdlError(`two drivers: "${this.name}" is an ${this.direction}, and is driven from the other side`);
    }
    driver.assign(this, fitTo(this, this.name, value));
  }

  /** Gives it a comment in the Verilog. Use it where a doc comment cannot serve, as for a computed name. */
  describe(doc: string): this {
    this.doc = doc;
    return this;
  }

  /** Puts attributes on its declaration. With `keep`, it is emitted even if nothing reads it. */
  withAttributes(attributes: Attributes): this {
    this.attributes = mergeAttributes(this.attributes, attributes);
    return this;
  }

  /** @internal The module whose statements drive this signal. */
  get driverBody(): Body | undefined {
    if (this.direction === "input" || this.direction === "inout") return this.body.parent;
    return this.body.external ? undefined : this.body;
  }

  /** @internal */
  get path(): string {
    return `${this.body.path}.${this.name}`;
  }
}

/** `operand` at the width of `shape`, if no value is lost on the way. */
export function fitTo(shape: Shape, name: string, operand: Operand): Node {
  const value = toValue(operand);
  const [[least, most], [lowest, highest]] = [rangeOf(value), rangeOfShape(shape)];
  if (least >= lowest && most <= highest) return value.resize(shape.width).node;
  const what = least === most ? `the constant ${least}` : `a value of ${describeShape(value)}`;
  const cure = value.width > shape.width ? `truncate(${shape.width})` : shape.signed ? "asSigned()" : "asUnsigned()";
  throw new HdlError(
    `silent truncation: "${name}" has ${describeShape(shape)} and cannot hold ${what}; widen it, or say ${cure}`,
  );
}
