import { type Attributes, mergeAttributes } from "./attributes.js";
import { Body, type Parameters } from "./body.js";
import { type Connections, connect } from "./connect.js";
import { StateMachine, Switch, When } from "./control.js";
import { Domain, type DomainOptions } from "./domain.js";
import { checkIdentifier, snakeCase } from "./identifiers.js";
import { HdlError } from "./location.js";
import { Memory, type MemoryOptions } from "./memory.js";
import { literal } from "./operations.js";
import { type ShapeLike, toShape } from "./shape.js";
import type { Direction, RegisterOptions, Signal } from "./signal.js";
import { type ConstantOptions, constant, type Operand, toValue, Value } from "./value.js";

export interface DelayOptions extends RegisterOptions {
  /** 1 unless given. With 0 the value itself comes back. */
  readonly clocks?: number;
  readonly enable?: Operand;
}

export interface LocalparamOptions extends ConstantOptions {
  /** Its comment in the Verilog. */
  readonly doc?: string;
}

export interface InstanceOptions {
  readonly attributes?: Attributes;
}

const bodies = new WeakMap<Module, Body>();

export function bodyOf(module: Module): Body {
  const body = bodies.get(module);
  if (!body) throw new HdlError("expected an instance of a class that extends Module");
  return body;
}

/** A block of hardware. Extend it, and build the block in the constructor. Doc comments carry over into the Verilog. */
export class Module {
  /** The Verilog name is the class's, in snake case, unless one is given. */
  constructor(name?: string) {
    bodies.set(this, new Body(name ?? (snakeCase(new.target.name) || "anonymous"), new.target.name));
  }

  /** The module's own clock, which is that of the domain it is placed in. */
  get clk(): Signal {
    return bodyOf(this).implicitPorts[0];
  }

  get rst(): Signal {
    return bodyOf(this).implicitPorts[1];
  }

  input(name: string, shape: ShapeLike = 1): Signal {
    return bodyOf(this).declare(name, shape, "input");
  }

  /** Given a value, the port carries it. Given a shape, drive it with `set`. */
  output(name: string, source: ShapeLike | Value = 1): Signal {
    return declareWire(bodyOf(this), name, source, "output");
  }

  /** A pad that passes through to an `Extern`. */
  inout(name: string, shape: ShapeLike = 1): Signal {
    return bodyOf(this).declare(name, shape, "inout");
  }

  /** Makes a placed module's port a port of this one too, with the same name and doc comment. */
  expose(port: Signal): Signal {
    const body = bodyOf(this);
    if (port.body.parent !== body || !port.direction) {
      throw new HdlError(`"${port.path}" is not a port of a module that is placed in "${body.name}"`);
    }
    const own = Object.assign(body.declare(port.name, port, port.direction), {
      location: port.location,
      doc: port.doc,
    });
    body.unconditionally(() => connect(port, own, port.name));
    return own;
  }

  /** Given a value, names it. Given a shape, drive it with `set`. */
  wire(name: string, source: ShapeLike | Value = 1): Signal {
    return declareWire(bodyOf(this), name, source);
  }

  /**
   * A constant with a name in the Verilog. Give a negative one a `signed` shape. With a bare width it wraps to an
   * unsigned number, which subtracts only in a sum that is cut to that width.
   */
  localparam(name: string, value: number | bigint, shape: ShapeLike, { base, doc }: LocalparamOptions = {}): Value {
    checkIdentifier(name);
    const wraps = value < 0 && !toShape(shape).signed;
    const { width, signed } = constant(wraps ? -value : value, shape, { base });
    const label = width > 0 ? { name, value: BigInt(value), width, doc } : undefined;
    return new Value(literal(BigInt(value), width, { base, label }), signed);
  }

  /** A register keeps its value until a `set` whose conditions hold. */
  reg(name: string, shape: ShapeLike = 1, options: RegisterOptions = {}): Signal {
    return bodyOf(this).register(name, shape, options);
  }

  outputReg(name: string, shape: ShapeLike = 1, options: RegisterOptions = {}): Signal {
    return bodyOf(this).register(name, shape, options, "output");
  }

  /** `value`, some clocks later. Enclosing conditions do not hold it up; `enable` does. */
  delay(name: string, value: Operand, { clocks = 1, enable, ...options }: DelayOptions = {}): Value {
    if (!Number.isInteger(clocks) || clocks < 0) throw new HdlError(`"${name}" cannot be delayed by ${clocks} clocks`);
    const body = bodyOf(this);
    let result = toValue(value);
    if (result.node.kind === "constant" && options.reset === undefined && options.init === undefined) return result;
    body.unconditionally(() => {
      for (let stage = 1; stage <= clocks; stage++) {
        const [previous, next] = [result, this.reg(stage === clocks ? name : `${name}_d${stage}`, result, options)];
        this.when(enable ?? true, () => next.set(previous));
        result = next;
      }
    });
    return result;
  }

  memory(name: string, options: MemoryOptions): Memory {
    checkIdentifier(name);
    const memory = new Memory(bodyOf(this), name, options);
    bodyOf(this).memories.push(memory);
    return memory;
  }

  when(condition: Operand, build: () => void): When {
    return new When(bodyOf(this)).elseWhen(condition, build);
  }

  switch(subject: Value): Switch {
    return new Switch(bodyOf(this), subject);
  }

  fsm<const State extends string>(name: string, states: readonly State[]): StateMachine<State> {
    return new StateMachine(bodyOf(this), name, states);
  }

  domain(options: DomainOptions): Domain {
    const wide = [options.clock, options.reset].find((signal) => signal && signal.width !== 1);
    if (wide) throw new HdlError(`"${wide.name}" has ${wide.width} bits, and a clock or a reset has 1`);
    bodyOf(this).checkVisible([options.clock.node, (options.reset ?? options.clock).node]);
    if (!options.asyncReset || !options.reset) return new Domain(options);
    // On a wire of its own, since linters warn of one net that resets both with and without a clock.
    return new Domain({ ...options, reset: this.wire(`${options.reset.name}_async`, options.reset) });
  }

  /** The registers, memory ports and instances made in `build` run on `domain`. */
  within<Result>(domain: Domain, build: () => Result): Result {
    const body = bodyOf(this);
    const outer = body.domain;
    body.domain = domain;
    try {
      return build();
    } finally {
      body.domain = outer;
    }
  }

  /** Places `child` here, on the current clock domain. Inputs left out of `connections` are driven later with `set`. */
  instance<Child extends Module>(
    name: string,
    child: Child,
    connections: Connections<Child> = {},
    { attributes }: InstanceOptions = {},
  ): Child {
    checkIdentifier(name);
    const [body, inner] = [bodyOf(this), bodyOf(child)];
    if (inner.parent || inner === body) throw new HdlError(`"${inner.path}" is already placed: construct another one`);
    inner.instanceAttributes = mergeAttributes({}, attributes);
    inner.parent = body;
    inner.instanceName = name;
    inner.ownDomain.outer = body.domain;
    body.children.push(inner);
    body.unconditionally(() => {
      child.clk.set(body.domain.clock);
      child.rst.set(body.domain.reset ?? false);
      for (const [key, other] of Object.entries(connections)) connect(Reflect.get(child, key), other, `${name}.${key}`);
    });
    return child;
  }

  /** A claim for formal proof: out of reset, `condition` holds whenever the enclosing conditions do. Never synthesized. */
  assert(name: string, condition: Operand, description: string = name): void {
    bodyOf(this).property("assert", name, condition, description);
  }

  /** A claim that is only there to make others provable by induction. It is proved like them, and reported briefly. */
  invariant(name: string, condition: Operand): void {
    bodyOf(this).property("assert", name, condition, "");
  }

  /** Runs `build` only for a formal elaboration, after the children's. It may add registers, and ports, for proofs. */
  formal(build: () => void): void {
    const { domain, formalBuilders } = bodyOf(this);
    formalBuilders.push(() => this.within(domain, build));
  }

  /** What a proof may take for granted about the inputs. */
  assume(name: string, condition: Operand, description: string = name): void {
    bodyOf(this).property("assume", name, condition, description);
  }
}

function declareWire(body: Body, name: string, source: ShapeLike | Value, direction?: Direction): Signal {
  const signal = body.declare(name, source, direction);
  if (source instanceof Value) body.unconditionally(() => signal.set(source), signal.location);
  return signal;
}

export interface ExternOptions<Port extends string> {
  readonly inputs?: Readonly<Partial<Record<Port, ShapeLike>>>;
  readonly outputs?: Readonly<Partial<Record<Port, ShapeLike>>>;
  readonly inouts?: Readonly<Partial<Record<Port, ShapeLike>>>;
  /** A bigint is emitted as a sized vector, a number as an integer. */
  readonly parameters?: Parameters;
}

/** A module whose Verilog comes from elsewhere, such as a vendor primitive. Its clock is a port like any other. */
export class Extern<Port extends string = string> extends Module {
  readonly ports: Readonly<Record<Port, Signal>>;

  constructor(name: string, { inputs, outputs, inouts, parameters = {} }: ExternOptions<Port>) {
    super(name);
    const body = bodyOf(this);
    Object.keys(parameters).forEach(checkIdentifier);
    body.external = { parameters };
    const declare = (direction: Direction, shapes: object = {}): [string, Signal][] =>
      Object.entries(shapes).map(([port, shape]) => [port, body.declare(port, shape, direction)]);
    const ports = [...declare("input", inputs), ...declare("output", outputs), ...declare("inout", inouts)];
    this.ports = Object.fromEntries(ports) as Record<Port, Signal>;
  }
}
