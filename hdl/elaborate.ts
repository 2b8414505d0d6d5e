import { type CrossingKind, checkCrossings } from "./checks/crossings.js";
import { type Drivers, findDrivers } from "./checks/drivers.js";
import { checkLoops } from "./checks/loops.js";
import type { Body } from "./core/body.js";
import { checkIdentifier, checkPortName } from "./core/identifiers.js";
import { HdlError } from "./core/location.js";
import type { Memory } from "./core/memory.js";
import { bodyOf, type Module } from "./core/module.js";
import { sourcesOf } from "./core/node.js";
import type { Direction, Signal } from "./core/signal.js";
import { classDoc, comment, signalDoc } from "./emit/comments.js";
import { ModuleWriter, type WrittenModule } from "./emit/module.js";
import { NameTable } from "./emit/names.js";

export interface ElaborateOptions {
  /** The top module's name. Every other module's name starts with it, so two designs can share a project. */
  readonly name?: string;
  /** A comment for the head of every file. */
  readonly header?: string;
  /** Emit assertions and assumptions, as wires. */
  readonly formal?: boolean;
}

export interface PortInfo {
  readonly name: string;
  readonly direction: Direction;
  readonly width: number;
  readonly signed: boolean;
  readonly doc?: string;
}

export interface InstanceInfo {
  readonly name: string;
  readonly module: string;
  readonly doc: string;
  readonly memories: readonly { readonly name: string; readonly width: number; readonly depth: number }[];
  /** The instances beside this one whose outputs reach its inputs. */
  readonly readsFrom: readonly string[];
  readonly children: readonly InstanceInfo[];
}

/** Paths are Verilog names below the top, joined with dots. */
export interface CrossingInfo {
  readonly kind: CrossingKind;
  /** A register, a memory, or the top's `rst`. */
  readonly from: string;
  readonly to: string;
  /** Whether `from` is a port of the top, and no register. */
  readonly fromPort: boolean;
  readonly fromWidth: number;
  readonly toWidth: number;
  readonly fromClock: string;
  readonly toClock: string;
}

export interface PropertyInfo {
  readonly kind: "assert" | "assume";
  readonly name: string;
  /** Empty for an invariant. */
  readonly description: string;
  readonly module: string;
  /** The path of a wire that is high while the property holds. */
  readonly holds: string;
  /** The path of a wire that is high while the property is put to the test. */
  readonly active: string;
  /** The file and line that make the claim. */
  readonly location: string;
  /** The path of the clock at whose `edge` it is checked. A design with no registers has none. */
  readonly clock?: string;
  readonly edge: "rising" | "falling";
}

export interface Design {
  readonly top: string;
  /** Verilog-2005 by file name, a module a file, children first. */
  readonly files: Readonly<Record<string, string>>;
  readonly ports: readonly PortInfo[];
  readonly hierarchy: InstanceInfo;
  readonly crossings: readonly CrossingInfo[];
  /** Empty unless `formal` is set. */
  readonly properties: readonly PropertyInfo[];
}

/** Checks a circuit and writes its Verilog. The same circuit always gives the same bytes. */
export function elaborate(module: Module, options: ElaborateOptions = {}): Design {
  const root = bodyOf(module);
  const top = options.name ?? root.name;
  checkIdentifier(top);
  checkPortName(top);
  if (root.parent) throw new HdlError(`"${root.path}" is part of another module: construct a new one to elaborate`);
  if (options.formal) root.buildFormal();
  else if (root.tree.some((body) => body.hasFormalLogic)) {
    throw new HdlError(`"${root.path}" has been elaborated for proof, and holds logic for that: construct a new one`);
  }
  const drivers = findDrivers(root);
  checkLoops(drivers);
  const crossings = checkCrossings(root, drivers);

  const files: Record<string, string> = {};
  const moduleNames = new NameTable();
  for (const name of new Set([top, ...root.tree.filter((body) => body.external).map((body) => body.name)]))
    moduleNames.claim(name);
  const nameByText = new Map<string, string>();
  const written = new Map<Body, WrittenModule & { writer?: ModuleWriter }>();
  const write = (body: Body): WrittenModule => {
    if (body.external) return { name: body.name, ports: body.ports.filter((port) => port.width > 0) };
    const writer = new ModuleWriter(
      body,
      drivers,
      new Map(body.children.map((child) => [child, write(child)])),
      options.formal ?? false,
      top,
    );
    const identity = `${body.name} ${writer.text}`;
    const name = body === root ? top : (nameByText.get(identity) ?? moduleNames.claim(`${top}_${body.name}`));
    nameByText.set(identity, name);
    files[`${name}.v`] ??= fileText(body, `module ${name} ${writer.text}`, options.header);
    const result = { name, ports: writer.ports, names: writer.names, writer };
    written.set(body, result);
    return result;
  };
  const { ports } = write(root);
  const twin = ports.find((port) => port.name === top);
  if (twin) throw new HdlError(`the top module and one of its ports are both "${top}": rename one`, twin.location);

  const localName = (item: Signal | Memory | Body, owner?: Body): string | undefined =>
    owner && written.get(owner)?.writer?.verilogNames.get(item);
  const pathIn = (body: Body, name?: string): string =>
    body.parent ? pathIn(body.parent, `${localName(body, body.parent)}.${name}`) : `${name}`;
  const pathOf = (item: Signal | Memory): string => pathIn(item.body, localName(item, item.body));
  /** A module with no registers has no clock port, so its clock is found further up. */
  const clockPath = (clock: Signal): string | undefined => {
    if (localName(clock, clock.body)) return pathOf(clock);
    const source = drivers.wires.get(clock);
    return source?.kind === "signal" ? clockPath(source.signal) : undefined;
  };
  const describe = (body: Body): InstanceInfo => ({
    name: localName(body, body.parent) ?? top,
    module: written.get(body)?.name ?? body.name,
    doc: classDoc(body.className, body.location).join(" "),
    memories: body.memories.map(({ name, options: { width, depth } }) => ({ name, width, depth })),
    readsFrom: feeders(body, drivers).map((feeder) => localName(feeder, body.parent) ?? feeder.name),
    children: body.children.map(describe),
  });
  return {
    top,
    files,
    ports: ports.map(portInfo),
    hierarchy: describe(root),
    crossings: crossings
      .filter(({ from, to }) => localName(from, from.body) && localName(to, to.body))
      .filter(({ from }) => from !== root.implicitPorts[1] || ports.includes(root.implicitPorts[0]))
      .map(({ from, to, ...crossing }) => ({
        ...crossing,
        from: pathOf(from),
        to: pathOf(to),
        fromPort: from === root.implicitPorts[1],
        fromWidth: widthOf(from),
        toWidth: widthOf(to),
      })),
    properties: [...written].flatMap(([body, { name: module, writer }]) =>
      (writer?.propertyWires ?? []).map(
        ({ property: { kind, name, description, location, domain }, holds, active }) => ({
          kind,
          name,
          description,
          module,
          holds: pathIn(body, holds),
          active: pathIn(body, active),
          location: `${location}`,
          clock: clockPath(domain.clock),
          edge: domain.edge,
        }),
      ),
    ),
  };
}

function widthOf(item: Signal | Memory): number {
  return "options" in item ? item.options.width : item.width;
}

function fileText(body: Body, text: string, header?: string): string {
  const head = header === undefined ? [] : [...comment([header]), ""];
  const doc = comment(classDoc(body.className, body.location));
  return [...head, "`default_nettype none", "", ...doc, text, "", "`default_nettype wire", ""].join("\n");
}

function portInfo(port: Signal): PortInfo {
  const { name, direction = "input", width, signed } = port;
  return { name, direction, width, signed, doc: signalDoc(port).join(" ") || undefined };
}

function feeders(body: Body, { wires, sampled }: Drivers): Body[] {
  const seen = new Set<Signal | Memory>(body.ports.filter((port) => port.direction === "input"));
  const found = new Set<Body>();
  for (const item of seen) {
    const isSiblingOutput = item.body !== body.parent && "direction" in item && item.direction === "output";
    if (isSiblingOutput) found.add(item.body);
    else if (item.body !== body.parent || !("direction" in item) || item.direction !== "input") {
      const value = wires.get(item as Signal);
      for (const source of sourcesOf(value ? [value] : (sampled.get(item) ?? []))) seen.add(source);
    }
  }
  return [...found].filter((feeder) => feeder !== body);
}
