import type { Drivers } from "../checks/drivers.js";
import type { Pads } from "../checks/pads.js";
import { bottomUp, operandsOf } from "../core/graph.js";
import {
  type Clocking,
  driverOf,
  type Net,
  type Netlist,
  type Node,
  type Property,
  portsOf,
  type Source,
} from "../core/netlist.js";
import { binary, inReset, invert, slice } from "../core/operations.js";
import { nodesOf } from "../core/statements.js";
import { comment, signalDoc } from "./comments.js";
import { ExpressionWriter, range, select } from "./expressions.js";
import { align, indent, paragraphs, wrap } from "./layout.js";
import { attributeLines, parameterLiteral, sizedLiteral } from "./literals.js";
import { findLive } from "./liveness.js";
import { memoryLines } from "./memories.js";
import { NameTable } from "./names.js";
import { Probe } from "./probe.js";
import { groupProcesses, type Process, ProcessWriter } from "./processes.js";

/** What is the same for all of a design's modules. */
export interface WritingContext {
  readonly topName: string;
  readonly formal: boolean;
  readonly drivers: Drivers;
  readonly pads: Pads;
  readonly mixedResets: ReadonlySet<Clocking>;
}

/** What a parent needs to know of a module that is already written. */
export interface WrittenModule {
  readonly name: string;
  readonly ports: readonly Net[];
  readonly writer?: ModuleWriter;
}

export interface PropertyWires {
  readonly property: Property;
  readonly holds: string;
  readonly active: string;
}

/** Writes one module, from its port list to `endmodule`. */
export class ModuleWriter {
  readonly names: NameTable = new NameTable();
  readonly ports: readonly Net[];
  readonly propertyWires: PropertyWires[] = [];
  /** The Verilog name of each net, memory and instance. */
  readonly verilogNames = new Map<Source | Netlist, string>();
  readonly text: string;

  /** The nets that are declared in the body: its own, and those that stand for its children's ports. */
  private readonly nets: readonly Net[];
  private readonly memories: Netlist["memories"];
  private readonly expressions: ExpressionWriter;

  constructor(
    private readonly module: Netlist,
    private readonly children: ReadonlyMap<Netlist, WrittenModule>,
    private readonly context: WritingContext,
  ) {
    const { sampled } = context.drivers;
    const ownPorts = portsOf(module).filter((port) => port.width > 0);
    const childPorts = [...children.values()].flatMap((child) => child.ports);
    const connections = childPorts.map((port) => this.connectionOf(port));
    const properties = (context.formal ? module.properties : []).map(outOfReset);
    const claims = properties.flatMap(({ holds, active }) => [holds, active]);
    const kept = [
      ...ownPorts.filter((port) => port.direction === "output"),
      ...module.nets.filter((net) => net.attributes.keep),
    ];
    const wanted = [
      ...kept.map((net) => net.node),
      ...ownPorts.flatMap((port) => this.tristateInputs(port)),
      ...connections,
      ...claims,
    ];
    const live = findLive(module, wanted, (net) => this.assignedValue(net), sampled);

    this.ports = [...[module.clockPort, module.resetPort].filter((port) => live.has(port)), ...ownPorts];
    this.memories = module.memories.filter((memory) => live.has(memory));
    this.nets = [...module.nets.filter((net) => !net.direction), ...childPorts].filter((net) => live.has(net));
    this.claimNames();

    const declared = [...this.nets, ...this.ports];
    const wires = declared.filter((net) => this.assignedValue(net));
    const readsMemory = bottomUp<boolean>(operandsOf, (node, below) => node.kind === "word" || below.includes(true));
    const storage = [...declared.filter((net) => this.isRegister(net)), ...this.memories];
    const processes = groupProcesses(module.statements, storage, (register) =>
      (sampled.get(register) ?? []).some(readsMemory),
    );
    const roots = [
      ...wires.map((wire) => this.assignedValue(wire) as Node),
      ...connections,
      ...claims,
      ...processes.flatMap((process) => nodesOf(process.statements)),
    ];
    const probe = new Probe((net) => this.assignedValue(net));
    this.expressions = new ExpressionWriter(roots, this.names, (item) => this.nameOf(item), probe);
    this.text = this.compose(wires, processes, properties);
  }

  private claimNames(): void {
    const { names, verilogNames, ports, context } = this;
    // Verilator warns of a signal that has the name of the top module.
    if (!ports.some((port) => port.name === context.topName)) names.claim(context.topName);
    for (const item of [...ports, ...this.memories, ...this.nets]) {
      const { owner, name } = item;
      verilogNames.set(item, names.claim(owner === this.module ? name : `${owner.instanceName}_${name}`));
    }
    // Verilator warns of a signal that has the name of its own instance.
    for (const [child, { writer }] of this.children)
      verilogNames.set(child, names.claim(child.instanceName ?? child.name, writer?.names));
  }

  private compose(wires: readonly Net[], processes: readonly Process[], properties: readonly Property[]): string {
    const processWriter = new ProcessWriter(this.expressions, (item) => this.nameOf(item), this.context.mixedResets);
    const logic = [
      wires.map((wire) => {
        const name = this.nameOf(wire);
        return `assign ${name} = ${this.expressions.write(this.assignedValue(wire) as Node, name)};`;
      }),
      this.ports.flatMap((port) => this.tristateDriver(port)),
      ...[...this.children].map(([child, written]) => this.instance(child, written)),
      ...processes.map((process) => processWriter.write(process)),
      ...properties.map((property) => this.property(property)),
    ];
    const nets = this.declarations(
      this.nets,
      (net) => [this.isRegister(net) ? "reg" : "wire"],
      () => ";",
    );
    const ports = this.declarations(
      this.ports,
      (port) => [port.direction ?? "", port.register ? "reg" : "wire"],
      (port) => (port === this.ports.at(-1) ? "" : ","),
    );
    const { localparams, temporaries } = this.expressions;
    const constants = [...localparams.values()];
    const body = paragraphs([
      align(constants.map(({ name, width, text }) => ["localparam", range(width), name, `= ${text};`])).flatMap(
        (line, index) => [...comment(constants[index].doc?.split("\n") ?? []), line],
      ),
      nets,
      [...this.ports, ...this.nets].flatMap((net) => this.powerUp(net)),
      ...this.memories.map((memory) => memoryLines(memory, this.nameOf(memory), this.names, this.expressions)),
      align(temporaries.map(({ name, width, text }) => ["wire", range(width), `${name} = ${text};`])),
      ...logic,
      this.unusedSink(),
    ]);
    return ["(", ...indent(ports), ");", ...indent(body).flatMap(wrap), "endmodule"].join("\n");
  }

  private nameOf(item: Source | Netlist): string {
    return this.verilogNames.get(item) as string;
  }

  /** What an `assign` in this module would give `net`. The net of a child's pad is a copy, only for reading. */
  private assignedValue(net: Net): Node | undefined {
    const { drivers, pads } = this.context;
    const join = net.owner === this.module ? undefined : pads.joins.get(net);
    return join ?? (driverOf(net) === this.module ? drivers.wires.get(net) : undefined);
  }

  /** What goes in the brackets of a child's port. An inout takes only nets, so any other value goes through its own. */
  private connectionOf(port: Net): Node {
    const value = this.assignedValue(port);
    const fits = port.direction === "input" || this.context.pads.joins.has(port) || value?.kind === "net";
    return value && fits ? value : port.node;
  }

  private isRegister(net: Net): boolean {
    return net.register !== undefined && net.owner === this.module;
  }

  /** A statement of its own, since Verilator warns of a register that is given its value where it is declared. */
  private powerUp(net: Net): string[] {
    const { init, reset, clocking } = net.register ?? {};
    const start = this.isRegister(net) ? (init ?? (clocking?.reset ? undefined : reset)) : undefined;
    if (start?.kind !== "constant") return [];
    return [`initial ${this.nameOf(net)} = ${sizedLiteral(start.bits, start.width)};`];
  }

  /** The enable and the level of a port that floats. A wire that only renames something is left out. */
  private tristateInputs({ tristate }: Net): Node[] {
    return (tristate ? [tristate.enable, tristate.level] : []).map((wire) => {
      const value = this.assignedValue(wire);
      return value?.kind === "net" || value?.kind === "constant" ? value : wire.node;
    });
  }

  private tristateDriver(port: Net): string[] {
    const [enables, levels] = this.tristateInputs(port);
    if (!enables) return [];
    const { name, width } = port;
    const step = width / enables.width;
    return Array.from({ length: enables.width }, (_, bit) => {
      const enable = this.expressions.write(slice(enables, bit, 1), name);
      const level = this.expressions.write(slice(levels, bit, step), name);
      return `assign ${select(name, width, bit, step)} = ${enable} ? ${level} : ${step}'bz;`;
    });
  }

  private declarations(nets: readonly Net[], keywords: (net: Net) => string[], end: (net: Net) => string): string[] {
    const rows = nets.map((net) => [
      ...keywords(net),
      net.signed ? "signed" : "",
      range(net.width),
      `${this.nameOf(net)}${end(net)}`,
    ]);
    return align(rows).flatMap((line, index) => {
      const net = nets[index];
      return net.owner === this.module ? [...comment(signalDoc(net)), ...attributeLines(net.attributes), line] : [line];
    });
  }

  private instance(child: Netlist, { name, ports }: WrittenModule): string[] {
    const instance = this.nameOf(child);
    const connection = (port: Net): string => {
      if (port.direction === "output" && !this.context.pads.joins.has(port)) return this.nameOf(port);
      const named = port.direction === "input" && this.verilogNames.has(port);
      return this.expressions.write(named ? port.node : this.connectionOf(port), `${instance}_${port.name}`);
    };
    const list = (entries: readonly (readonly [string, string])[]): string[] =>
      indent(
        align(entries.map(([key, text], index) => [`.${key}`, `(${text})${index < entries.length - 1 ? "," : ""}`])),
      );
    const parameters = Object.entries(child.external?.parameters ?? {}).map(
      ([key, value]) => [key, parameterLiteral(value)] as const,
    );
    const head =
      parameters.length > 0 ? [`${name} #(`, ...list(parameters), `) ${instance} (`] : [`${name} ${instance} (`];
    return [
      ...attributeLines(child.instanceAttributes),
      ...head,
      ...list(ports.map((port) => [port.name, connection(port)])),
      ");",
    ];
  }

  private property(property: Property): string[] {
    const [holds, active] = [property.kind, "reach"].map((prefix) => this.names.claim(`${prefix}_${property.name}`));
    this.propertyWires.push({ property, holds, active });
    return [
      ...comment(property.description ? [property.description] : []),
      `(* keep *) wire ${holds} = ${this.expressions.write(property.holds, holds)};`,
      `(* keep *) wire ${active} = ${this.expressions.write(property.active, active)};`,
    ];
  }

  /** Linters take a wire named "unused" as the designer's word that its inputs are spare. */
  private unusedSink(): string[] {
    const nets = [...this.ports.filter((port) => port.direction === "input"), ...this.nets];
    const spare = [
      ...nets.map((net) => ({ name: this.nameOf(net), width: net.width })),
      ...this.expressions.temporaries,
    ].flatMap(({ name, width }) => this.expressions.unread(name, width));
    return spare.length > 0 ? [`wire ${this.names.claim("unused")} = &{1'b0, ${spare.join(", ")}};`] : [];
  }
}

function outOfReset(property: Property): Property {
  const reset = inReset(property.clocking);
  return {
    ...property,
    holds: binary("|", reset, property.holds),
    active: binary("&", invert(reset), property.active),
  };
}
