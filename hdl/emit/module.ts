import type { Drivers } from "../checks/drivers.js";
import type { Body, Parameters, Property } from "../core/body.js";
import { Memory } from "../core/memory.js";
import { type Node, sourcesOf } from "../core/node.js";
import { binary, invert, literal } from "../core/operations.js";
import { shapeOfNumber } from "../core/shape.js";
import type { Signal } from "../core/signal.js";
import { nodesOf } from "../core/statement.js";
import { comment, signalDoc } from "./comments.js";
import { ExpressionWriter, range } from "./expressions.js";
import { align, indent, paragraphs, wrap } from "./layout.js";
import { attributeLines, sizedLiteral, stringLiteral } from "./literals.js";
import { findLive } from "./liveness.js";
import { NameTable } from "./names.js";
import { Probe } from "./probe.js";
import { groupProcesses, type Process, ProcessWriter } from "./processes.js";

/** What a parent needs to know of a module that is already written. */
export interface WrittenModule {
  readonly name: string;
  readonly ports: readonly Signal[];
  readonly names?: NameTable;
}

export interface PropertyWires {
  readonly property: Property;
  readonly holds: string;
  readonly active: string;
}

/** Writes one module, from its port list to `endmodule`. */
export class ModuleWriter {
  readonly names: NameTable = new NameTable();
  readonly ports: readonly Signal[];
  readonly propertyWires: PropertyWires[] = [];
  /** The Verilog name of each net, memory and instance. */
  readonly verilogNames = new Map<Signal | Memory | Body, string>();
  readonly text: string;

  private readonly nets: readonly Signal[];
  private readonly memories: readonly Memory[];
  private readonly expressions: ExpressionWriter;

  constructor(
    body: Body,
    private readonly drivers: Drivers,
    private readonly children: ReadonlyMap<Body, WrittenModule>,
    formal: boolean,
    topName: string,
  ) {
    // Verilator warns of a signal that has the name of the top module.
    if (!body.ports.some((port) => port.name === topName)) this.names.claim(topName);
    const childPorts = [...children.values()].flatMap((child) => child.ports);
    const connections = childPorts.filter((port) => port.direction !== "output").map((port) => this.valueOf(port));
    const properties = (formal ? body.properties : []).map(outOfReset);
    const claims = properties.flatMap(({ holds, active }) => [holds, active]);
    const outputs = body.ports.filter((port) => port.direction === "output").map((port) => port.node);
    const kept = body.signals.filter((signal) => signal.attributes.keep).map((signal) => signal.node);
    const live = findLive(body, [...outputs, ...kept, ...connections, ...claims], drivers);

    this.ports = [
      ...body.implicitPorts.filter((port) => live.has(port)),
      ...body.ports.filter((port) => port.width > 0),
    ];
    this.memories = body.memories.filter((memory) => live.has(memory));
    this.nets = [
      ...body.signals.filter((signal) => !signal.direction && live.has(signal)),
      ...childPorts.filter((port) => port.direction === "output" || live.has(port)),
    ];
    for (const item of [...this.ports, ...this.memories, ...this.nets]) {
      this.verilogNames.set(
        item,
        this.names.claim(item.body === body ? item.name : `${item.body.instanceName}_${item.name}`),
      );
    }
    // Verilator warns of a signal that has the name of its own instance.
    for (const [child, { names }] of children)
      this.verilogNames.set(child, this.names.claim(child.instanceName ?? child.name, names));

    const driven = [...this.nets, ...this.ports].filter((signal) => signal.driverBody === body);
    const wires = driven.filter((signal) => !signal.register);
    const processes = groupProcesses(body.statements, [...driven, ...this.memories], (register) =>
      [...sourcesOf(drivers.sampled.get(register) ?? [])].some((source) => source instanceof Memory),
    );
    const roots = [...wires.map((wire) => this.valueOf(wire)), ...connections, ...claims];
    const clocked = processes.flatMap((process) => nodesOf(process.statements));
    const probe = new Probe((signal) => (signal.driverBody === body ? drivers.wires.get(signal) : undefined));
    this.expressions = new ExpressionWriter([...roots, ...clocked], this.names, (item) => this.nameOf(item), probe);
    this.text = this.compose(wires, processes, properties);
  }

  private compose(wires: readonly Signal[], processes: readonly Process[], properties: readonly Property[]): string {
    const processWriter = new ProcessWriter(this.expressions, (item) => this.nameOf(item));
    const logic = paragraphs(
      wires.map(
        (wire) => `assign ${this.nameOf(wire)} = ${this.expressions.write(this.valueOf(wire), this.nameOf(wire))};`,
      ),
      ...[...this.children].map(([child, written]) => this.instance(child, written)),
      ...processes.map((process) => processWriter.write(process)),
      ...properties.map((property) => this.property(property)),
    );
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
    const body = paragraphs(
      align(constants.map(({ name, width, text }) => ["localparam", range(width), name, `= ${text};`])).flatMap(
        (line, index) => [...comment(constants[index].doc?.split("\n") ?? []), line],
      ),
      nets,
      [...this.ports, ...this.nets].flatMap((signal) => this.powerUp(signal)),
      ...this.memories.map((memory) => this.memory(memory)),
      align(temporaries.map(({ name, width, text }) => ["wire", range(width), `${name} = ${text};`])),
      logic,
      this.unusedSink(),
    );
    return ["(", ...indent(ports), ");", ...indent(body).flatMap(wrap), "endmodule"].join("\n");
  }

  private nameOf(item: Signal | Memory | Body): string {
    return this.verilogNames.get(item) as string;
  }

  private valueOf(wire: Signal): Node {
    return this.drivers.wires.get(wire) as Node;
  }

  private isRegister(net: Signal): boolean {
    return net.register !== undefined && !this.children.has(net.body);
  }

  /** A statement of its own, since Verilator warns of a register that is given its value where it is declared. */
  private powerUp(signal: Signal): string[] {
    const { init, reset, domain } = signal.register ?? {};
    const start = this.isRegister(signal) ? (init ?? (domain?.reset ? undefined : reset)) : undefined;
    if (start?.kind !== "constant") return [];
    return [`initial ${this.nameOf(signal)} = ${sizedLiteral(start.bits, start.width)};`];
  }

  private declarations(
    signals: readonly Signal[],
    keywords: (signal: Signal) => string[],
    end: (signal: Signal) => string,
  ): string[] {
    const rows = signals.map((signal) => {
      const note = signal.signed ? " // signed" : "";
      return [...keywords(signal), range(signal.width), `${this.nameOf(signal)}${end(signal)}${note}`];
    });
    return align(rows).flatMap((line, index) => {
      const signal = signals[index];
      if (this.children.has(signal.body)) return [line];
      return [...comment(signalDoc(signal)), ...attributeLines(signal.attributes), line];
    });
  }

  private memory(memory: Memory): string[] {
    const { width, depth } = memory.options;
    const name = this.nameOf(memory);
    const words = Math.max(2, depth);
    const lines = [
      ...comment(signalDoc(memory)),
      ...attributeLines(memory.attributes),
      `reg [${width - 1}:0] ${name} [0:${words - 1}];`,
    ];
    const { contents } = memory;
    if (!contents) return lines;
    // A statement a word: Yosys takes quadratic time over one long initial block or loop.
    const initial = Array.from({ length: words }, (_, address) => {
      return `initial ${name}[${address}] = ${this.expressions.write(contents[address] ?? literal(0n, width), name)};`;
    });
    return [...lines, ...initial];
  }

  private instance(child: Body, { name, ports }: WrittenModule): string[] {
    const instance = this.nameOf(child);
    const connection = (port: Signal): string =>
      port.direction === "output"
        ? this.nameOf(port)
        : this.expressions.write(
            this.verilogNames.has(port) ? port.node : this.valueOf(port),
            `${instance}_${port.name}`,
          );
    const list = (entries: readonly (readonly [string, string])[]): string[] =>
      indent(
        align(entries.map(([key, text], index) => [`.${key}`, `(${text})${index < entries.length - 1 ? "," : ""}`])),
      );
    const parameters = Object.entries(child.external?.parameters ?? {}).map(
      ([key, value]) => [key, parameter(value)] as const,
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
  const reset = property.domain.reset?.node ?? literal(0n, 1);
  return {
    ...property,
    holds: binary("|", reset, property.holds),
    active: binary("&", invert(reset), property.active),
  };
}

function parameter(value: Parameters[string]): string {
  if (typeof value === "number") return `${value}`;
  if (typeof value === "bigint") {
    const { width, signed } = shapeOfNumber(value);
    return `${width}'${signed ? "s" : ""}h${BigInt.asUintN(width, value).toString(16)}`;
  }
  return stringLiteral(value);
}
