import { checkIdentifier } from "./identifiers.js";
import { HdlError } from "./location.js";
import { bodyOf, Module } from "./module.js";
import type { Direction, Parameter } from "./netlist.js";
import type { Inout, Input, Output } from "./port-types.js";
import type { ShapeLike } from "./shape.js";
import { declareSignal, type Signal } from "./signal.js";
import { Value } from "./value.js";

type ParameterValue = number | bigint | string | Value | { readonly real: number };

export interface ExternOptions<Port extends string> {
  readonly inputs?: Readonly<Partial<Record<Port, ShapeLike>>>;
  readonly outputs?: Readonly<Partial<Record<Port, ShapeLike>>>;
  readonly inouts?: Readonly<Partial<Record<Port, ShapeLike>>>;
  /**
   * A whole number has 32 bits, or 64 or more if it needs them. For a width of your own give `constant(255, 16)`, and
   * for a real that is whole `{ real: 10 }`.
   */
  readonly parameters?: Readonly<Record<string, ParameterValue>>;
}

/** Lets the type checker find each direction's names. */
interface Directions<In extends string, Out extends string, Both extends string> {
  readonly inputs?: { readonly [Name in In]?: unknown };
  readonly outputs?: { readonly [Name in Out]?: unknown };
  readonly inouts?: { readonly [Name in Both]?: unknown };
}

/** A module whose Verilog comes from elsewhere, such as a vendor primitive. Its clock is a port like any other. */
export class Extern<
  Port extends string = string,
  In extends string = never,
  Out extends string = never,
  Both extends string = never,
> extends Module {
  readonly ports: Readonly<Record<Port, Signal> & Record<In, Input> & Record<Out, Output> & Record<Both, Inout>>;

  constructor(name: string, options: ExternOptions<Port> & Directions<In, Out, Both>) {
    super(name);
    const { inputs, outputs, inouts, parameters = {} } = options;
    const body = bodyOf(this);
    const typed = Object.entries(parameters).map(([key, value]) => [key, toParameter(key, value)]);
    body.external = { parameters: Object.fromEntries(typed) };
    const declare = (direction: Direction, shapes: object = {}): [string, Signal][] =>
      Object.entries(shapes).map(([port, shape]) => [port, declareSignal(body, port, shape, direction)]);
    const ports = [...declare("input", inputs), ...declare("output", outputs), ...declare("inout", inouts)];
    this.ports = Object.fromEntries(ports) as typeof this.ports;
  }
}

function toParameter(name: string, value: ParameterValue): Parameter {
  checkIdentifier(name);
  if (typeof value === "string") return { kind: "text", text: value };
  if (typeof value === "bigint") return { kind: "integer", number: value, signed: value < 0n };
  if (value instanceof Value) {
    const { node, width, signed } = value;
    if (node.kind === "constant" && width > 0)
      return { kind: "vector", bits: node.bits, base: node.base, width, signed };
    throw new HdlError(`parameter "${name}" must be a constant of 1 bit or more: pass a signal through a port`);
  }
  const number = typeof value === "number" ? value : value?.real;
  if (!Number.isFinite(number)) {
    throw new HdlError(`parameter "${name}" cannot be ${value}: give a finite number, text, a constant() or { real }`);
  }
  const isInteger = typeof value === "number" && Number.isInteger(value) && Math.abs(value) < 2 ** 64;
  return isInteger ? { kind: "integer", number: BigInt(number), signed: true } : { kind: "real", number };
}
