/** What the type checker knows of ports. Nothing here exists when the program runs. */
import type { Part, Signal } from "./signal.js";
import type { Operand } from "./value.js";

declare const INPUT: unique symbol;
declare const OUTPUT: unique symbol;
declare const INOUT: unique symbol;

// The marks are optional, so that any signal can be stored where any other was. Only `strictInstance` reads them.

/** A port that the module reads. */
export interface Input extends Signal {
  readonly [INPUT]?: true;
}

/** A port that the module drives. */
export interface Output extends Signal {
  readonly [OUTPUT]?: true;
}

/** A port that both sides may drive. */
export interface Inout extends Signal {
  readonly [INOUT]?: true;
}

/** Marks a bundle that flows outwards. Like a lone output, it may be left out where its module is placed. */
export interface OutputBundle {
  readonly [OUTPUT]?: true;
}

type Mark = typeof INPUT | typeof OUTPUT | typeof INOUT;
type Marked<Port, With extends Mark> = [Extract<keyof Port, Mark>] extends [never]
  ? false
  : [Extract<keyof Port, Mark>] extends [With]
    ? true
    : false;
type Method = (...parameters: never[]) => unknown;

/** What `instance` takes for a port, or for a record of ports. */
export type Connection<Port> = Port extends Signal
  ? Operand
  : Port extends Method
    ? never
    : Port extends object
      ? { readonly [Key in keyof Port]?: Key extends Mark ? unknown : Connection<Port[Key]> }
      : never;

/** Whether `Field` is a port, or has one within it. */
type HoldsPort<Field, Depth extends unknown[] = []> = Field extends Signal
  ? true
  : Field extends Method | Operand
    ? never
    : Depth["length"] extends 4
      ? never
      : Field extends readonly (infer Item)[]
        ? HoldsPort<Item, [...Depth, 0]>
        : Field extends object
          ? HoldsPort<Field[keyof Field], [...Depth, 0]>
          : never;

/** Whether `Field` is an input or an inout, or has one within it that the parent must drive. */
type NeedsDriver<Field> = Field extends Signal
  ? Marked<Field, typeof INPUT | typeof INOUT>
  : Marked<Field, typeof OUTPUT> extends true
    ? false
    : Field extends readonly (infer Item)[]
      ? NeedsDriver<Item>
      : [RequiredKeys<Field>] extends [never]
        ? false
        : true;

type PortKeys<Ports> = { [Key in keyof Ports]-?: true extends HoldsPort<Ports[Key]> ? Key : never }[keyof Ports];
type RequiredKeys<Ports> = {
  [Key in PortKeys<Ports>]: undefined extends Ports[Key] ? never : true extends NeedsDriver<Ports[Key]> ? Key : never;
}[PortKeys<Ports>];

type Settable = (Signal & { readonly [INPUT]?: "an input cannot be driven from this side" }) | Part;
type Pad =
  | (Signal & { readonly [INPUT]?: "an inout joins another inout"; readonly [OUTPUT]?: "an inout joins another inout" })
  | Part;

type StrictConnection<Port> = Port extends Signal
  ? Marked<Port, typeof OUTPUT> extends true
    ? Settable
    : Marked<Port, typeof INOUT> extends true
      ? Pad
      : Operand
  : Port extends readonly (infer Item)[]
    ? readonly StrictConnection<Item>[]
    : Port extends object
      ? StrictPorts<Port>
      : undefined;

/** Every input of `Ports` with a value, and any of its outputs with something that it can drive. */
export type StrictPorts<Ports> = {
  readonly [Key in keyof Ports as Extract<Key, RequiredKeys<Ports>>]: StrictConnection<Ports[Key]>;
} & {
  readonly [Key in keyof Ports as Extract<Key, Exclude<PortKeys<Ports>, RequiredKeys<Ports>>>]?: StrictConnection<
    Ports[Key]
  >;
};

/** `Field` as the parent sees it: it reads the outputs and drives the inputs. */
type FromOutside<Field> = Field extends Signal
  ? Marked<Field, typeof OUTPUT> extends true
    ? Input & { readonly set: never; readonly drive: never }
    : Marked<Field, typeof INPUT> extends true
      ? Output
      : Field
  : true extends HoldsPort<Field>
    ? PortsFromOutside<Field>
    : Field;

export type PortsFromOutside<Ports> = { readonly [Key in keyof Ports]: FromOutside<Ports[Key]> };
