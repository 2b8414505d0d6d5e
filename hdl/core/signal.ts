import { type Attributes, mergeAttributes } from "./attributes.js";
import type { Body } from "./body.js";
import { HdlError } from "./location.js";
import type { Branch, Direction, Net } from "./netlist.js";
import { binary, literal, repeat } from "./operations.js";
import { describeShape, type ShapeLike, toShape } from "./shape.js";
import { fitTo, type Operand, toValue, Value } from "./value.js";

export interface RegisterOptions {
  /** The value in reset: a number or a constant. Leave it out where the logic does not need one. */
  readonly reset?: Operand;
  /** The value at power-up: a number or a constant. */
  readonly init?: Operand;
  /** This register may read another clock's signals: it is a synchronizer's first stage, or they are known to be still. */
  readonly crossing?: boolean;
  readonly attributes?: Attributes;
}

/** A named value: a port, a wire or a register. */
export class Signal extends Value {
  readonly name: string;
  readonly direction?: Direction;

  /** @internal */
  constructor(
    /** @internal */
    readonly body: Body,
    /** @internal */
    readonly net: Net,
  ) {
    super(net.node, net.signed);
    this.name = net.name;
    this.direction = net.direction;
  }

  /** Its comment in the Verilog, in place of the doc comment in the source. */
  get doc(): string | undefined {
    return this.net.doc;
  }

  set doc(doc: string | undefined) {
    this.net.doc = doc;
  }

  /** Drives a wire, or gives a register its next value. Of the assignments whose conditions hold, the last wins. */
  set(value: Operand): void {
    driverBody(this).assign(this.net, fitTo(this, this.name, value));
  }

  /** Bits `high` down to `low`, or one bit, as something that can be set. A lone index may be a hardware value. */
  part(high: number, low?: number): Part;
  part(index: Value): Part;
  part(high: number | Value, low?: number): Part {
    if (typeof high === "number") return new Part(this, this.slice(high, low ?? high), low ?? high);
    return new Part(this, this.bit(high), high);
  }

  /**
   * Drives one of this module's inouts or outputs while `enable` and the enclosing conditions hold, and leaves it
   * floating otherwise. `enable` is one bit, or one for each bit of the port.
   */
  drive(value: Operand, enable: Operand = true): void {
    const { body, net, name, width } = this;
    if (!net.direction || net.direction === "input" || net.register || body.external) {
      throw new HdlError(`"${name}" cannot float: only a module's own inout() or output() can`);
    }
    const [level, enables] = [fitTo(this, name, value), toValue(enable)];
    if (width === 0) return;
    const enableWidth = net.tristate?.enable.width ?? (enables.width === width ? width : 1);
    if (enables.width !== 1 && enables.width !== enableWidth) {
      const allowed = net.tristate ? "as many as in the first drive()" : describeShape(toShape(width));
      throw new HdlError(`the enable of "${name}" has ${describeShape(enables)}: give it 1 bit, or ${allowed}`);
    }
    const wires = net.tristate ?? {
      level: body.declare(`${name}_driven`, width),
      enable: body.declare(`${name}_enable`, enableWidth),
    };
    body.assign(wires.level, level);
    body.assign(wires.enable, repeat(enables.node, enableWidth / enables.width));
    if (net.tristate) return;
    body.assignDefault(wires.level, level);
    body.assignDefault(wires.enable, literal(0n, enableWidth));
    net.tristate = wires;
  }

  /** Gives it a comment in the Verilog. Use it where a doc comment cannot serve, as for a computed name. */
  describe(doc: string): this {
    this.doc = doc;
    return this;
  }

  /** Puts attributes on its declaration. With `keep`, it is emitted even if nothing reads it. */
  withAttributes(attributes: Attributes): this {
    this.net.attributes = mergeAttributes(this.net.attributes, attributes);
    return this;
  }
}

/** Some bits of a signal. */
export class Part extends Value {
  /** @internal */
  constructor(
    private readonly whole: Signal,
    bits: Value,
    private readonly low: number | Value,
  ) {
    super(bits.node);
  }

  /** Sets these bits, and leaves the signal's others alone. An index past the end sets none. */
  set(value: Operand): void {
    const { whole, low, width } = this;
    const body = driverBody(whole);
    if (typeof low === "number") {
      body.assign(whole.net, fitTo(this, `${whole.name}[${low + width - 1}:${low}]`, value), low);
      return;
    }
    const bit = fitTo(this, `a bit of ${whole.name}`, value);
    for (let index = 0; index < whole.width; index++) {
      const arm = { condition: low.eq(index).node, body: [] };
      const branch: Branch = { kind: "branch", arms: [arm], otherwise: [] };
      body.add(branch);
      body.conditionally(arm.body, binary("&", body.active, arm.condition), () => body.assign(whole.net, bit, index));
    }
  }
}

function driverBody({ body, name, direction }: Signal): Body {
  const driver = direction === "input" || direction === "inout" ? body.parent : body.external ? undefined : body;
  if (driver) return driver;
  const cure = direction === "inout" ? "; use drive() for your own side of it" : "";
  throw new HdlError(`two drivers: "${name}" is an ${direction}, and is driven from the other side${cure}`);
}

export function declareSignal(body: Body, name: string, shape: ShapeLike, direction?: Direction): Signal {
  return new Signal(body, body.declare(name, shape, direction));
}

export function declareRegister(
  body: Body,
  name: string,
  shape: ShapeLike,
  options: RegisterOptions,
  direction?: "output",
): Signal {
  const signal = declareSignal(body, name, shape, direction);
  const [reset, init] = [options.reset, options.init].map((value) =>
    value === undefined ? undefined : fitTo(signal, name, value),
  );
  if ([reset, init].some((value) => value && value.kind !== "constant")) {
    throw new HdlError(`The reset and init values of "${name}" must be constants. Load any other value with when()`);
  }
  signal.net.register = { clocking: body.clocking, reset, init, crossing: options.crossing ?? false };
  return signal.withAttributes(options.attributes ?? {});
}
