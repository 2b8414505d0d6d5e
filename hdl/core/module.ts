import { type Attributes, mergeAttributes } from "./attributes.js";
import { Body } from "./body.js";
import { connect } from "./connect.js";
import { StateMachine, Switch, When } from "./control.js";
import { Domain, type DomainOptions } from "./domain.js";
import { checkIdentifier, snakeCase } from "./identifiers.js";
import { HdlError } from "./location.js";
import { Memory, type MemoryOptions } from "./memory.js";
import { type Direction, pathOf } from "./netlist.js";
import { inReset, invert, literal } from "./operations.js";
import type { Connection, Inout, Input, Output, PortsFromOutside, StrictPorts } from "./port-types.js";
import { type ShapeLike, toShape } from "./shape.js";
import { declareRegister, declareSignal, type RegisterOptions, Signal } from "./signal.js";
import { type ConstantOptions, constant, type Operand, toCondition, toValue, Value } from "./value.js";

export interface ModuleOptions {
  /** The Verilog name. It is the class's, in snake case, unless one is given. */
  readonly name?: string;
  /** The reset port is `rst_n`, and acts while it is low. */
  readonly resetActiveLow?: boolean;
  /** The reset acts at once, with no clock, here and in the modules below. */
  readonly asyncReset?: boolean;
}

/** What to connect to a module's ports, by the names of its fields. A record of ports connects member by member. */
export type Connections<Child extends Module> = {
  readonly [Key in Exclude<keyof Child, keyof Module>]?: Connection<Child[Key]>;
};

type OwnFields<Child> = Omit<Child, keyof Module>;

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

const insides = new WeakMap<Module, { body: Body; clk: Signal; rst: Signal }>();

function insideOf(module: Module): { body: Body; clk: Signal; rst: Signal } {
  const inside = insides.get(module);
  if (!inside) throw new HdlError("expected an instance of a class that extends Module");
  return inside;
}

export function bodyOf(module: Module): Body {
  return insideOf(module).body;
}

/** A block of hardware. Extend it, and build the block in the constructor. Doc comments carry over into the Verilog. */
export class Module {
  /** Text alone is the `name`. */
  constructor(options?: string | ModuleOptions) {
    const { name, ...resetStyle }: ModuleOptions = typeof options === "string" ? { name: options } : (options ?? {});
    const body = new Body(name ?? (snakeCase(new.target.name) || "anonymous"), new.target.name, resetStyle);
    const [clk, resetPort] = [new Signal(body, body.clockPort), new Signal(body, body.resetPort)];
    const rst = resetStyle.resetActiveLow ? declareWire(body, "rst", resetPort.not()) : resetPort;
    insides.set(this, { body, clk, rst });
  }

  /** The module's own clock, which is that of the domain it is placed in. */
  get clk(): Signal {
    return insideOf(this).clk;
  }

  /** High while the module is in reset, whichever way its port is active. */
  get rst(): Signal {
    return insideOf(this).rst;
  }

  input(name: string, shape: ShapeLike = 1): Input {
    return declareSignal(bodyOf(this), name, shape, "input");
  }

  /** Given a value, the port carries it. Given a shape, drive it with `set`, or with `drive` to let it float. */
  output(name: string, source: ShapeLike | Value = 1): Output {
    return declareWire(bodyOf(this), name, source, "output");
  }

  /** A port that both sides may drive. Read it like an input, and `drive` it or connect it to a child's inout. */
  inout(name: string, shape: ShapeLike = 1): Inout {
    return declareSignal(bodyOf(this), name, shape, "inout");
  }

  /** Makes a placed module's port a port of this one too, with the same name and doc comment. */
  expose(port: Signal): Signal {
    const body = bodyOf(this);
    if (port.body.parent !== body || !port.direction) {
      throw new HdlError(`"${pathOf(port.net)}" is not a port of a module that is placed in "${body.name}"`);
    }
    const own = new Signal(body, body.declare(port.name, port, port.direction, port.net.location));
    own.doc = port.doc;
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
    return declareRegister(bodyOf(this), name, shape, options);
  }

  outputReg(name: string, shape: ShapeLike = 1, options: RegisterOptions = {}): Output {
    return declareRegister(bodyOf(this), name, shape, options, "output");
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
    return new Memory(bodyOf(this), name, options);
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
    return bodyOf(this).within(domain.clocking, build);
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
    if (inner.parent || inner === body)
      throw new HdlError(`"${pathOf(inner)}" is already placed: construct another one`);
    inner.instanceAttributes = mergeAttributes({}, attributes);
    inner.parent = body;
    inner.instanceName = name;
    inner.outerClocking = body.clocking;
    body.children.push(inner);
    body.unconditionally(() => {
      const resetting = inReset(body.clocking);
      body.assign(inner.clockPort, body.clocking.clock.node);
      body.assign(inner.resetPort, inner.ownClocking.resetActiveLow ? invert(resetting) : resetting);
      for (const [key, other] of Object.entries(connections)) connect(Reflect.get(child, key), other, `${name}.${key}`);
    });
    return child;
  }

  /**
   * As `instance`, with the ports checked by their types: every `Input` and `Inout` must be connected here, and an
   * `Output` only to what it can drive. It gives the child's ports as they look from outside.
   */
  strictInstance<Child extends Module>(
    name: string,
    child: Child,
    connections: StrictPorts<OwnFields<Child>>,
    options?: InstanceOptions,
  ): PortsFromOutside<OwnFields<Child>> {
    const placed: unknown = this.instance(name, child, connections as Connections<Child>, options);
    return placed as PortsFromOutside<OwnFields<Child>>;
  }

  /** A claim for formal proof: out of reset, `condition` holds whenever the enclosing conditions do. Never synthesized. */
  assert(name: string, condition: Operand, description: string = name): void {
    bodyOf(this).property("assert", name, toCondition(condition), description);
  }

  /** A claim that is only there to make others provable by induction. It is proved like them, and reported briefly. */
  invariant(name: string, condition: Operand): void {
    bodyOf(this).property("assert", name, toCondition(condition), "");
  }

  /** Runs `build` only for a formal elaboration, after the children's. It may add registers, and ports, for proofs. */
  formal(build: () => void): void {
    const body = bodyOf(this);
    const { clocking } = body;
    body.formalBuilders.push(() => body.within(clocking, build));
  }

  /** What a proof may take for granted about the inputs. */
  assume(name: string, condition: Operand, description: string = name): void {
    bodyOf(this).property("assume", name, toCondition(condition), description);
  }
}

function declareWire(body: Body, name: string, source: ShapeLike | Value, direction?: Direction): Signal {
  const signal = declareSignal(body, name, source, direction);
  if (source instanceof Value) body.unconditionally(() => signal.set(source), signal.net.location);
  return signal;
}
