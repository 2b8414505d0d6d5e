import type { Crossing } from "../checks/crossings.js";
import { traceBack } from "../checks/resets.js";
import { operandsOf, sourceOf } from "../core/graph.js";
import { type Net, type Netlist, type Node, portsOf, type Source } from "../core/netlist.js";
import type { CrossingInfo, Design, InstanceInfo, PortInfo, PropertyInfo } from "../design.js";
import { classDoc, signalDoc } from "./comments.js";
import type { WritingContext, WrittenModule } from "./module.js";

/** Describes a design that has been written, by the names that its Verilog has. */
export class Summary {
  constructor(
    private readonly root: Netlist,
    private readonly written: ReadonlyMap<Netlist, WrittenModule>,
    private readonly context: WritingContext,
  ) {}

  ports(): PortInfo[] {
    return (this.written.get(this.root)?.ports ?? []).map((port) => {
      const { name, direction = "input", width, signed } = port;
      const info = { name, direction, width, signed, doc: signalDoc(port).join(" ") || undefined };
      return this.context.pads.floating.has(port) ? { ...info, tristate: true } : info;
    });
  }

  hierarchy(module: Netlist): InstanceInfo {
    const readsFrom = (): string[] => this.feeders(module).map((it) => this.nameIn(it.parent, it) ?? it.name);
    return {
      name: this.nameIn(module.parent, module) ?? this.context.topName,
      module: this.written.get(module)?.name ?? module.name,
      doc: classDoc(module).join(" "),
      memories: module.memories.map(({ name, width, depth }) => ({ name, width, depth })),
      // Worked out only on request, as each instance's may take a walk over all of its parent's logic.
      get readsFrom(): string[] {
        return readsFrom();
      },
      children: module.children.map((child) => this.hierarchy(child)),
    };
  }

  crossings(crossings: readonly Crossing[]): CrossingInfo[] {
    const { clockPort, resetPort } = this.root;
    return crossings
      .filter(({ from, to }) => this.isEmitted(from) && this.isEmitted(to))
      .filter(({ from }) => from !== resetPort || this.isEmitted(clockPort))
      .map(({ from, to, ...crossing }) => ({
        ...crossing,
        from: this.pathOf(from),
        to: this.pathOf(to),
        fromPort: from === resetPort,
        fromWidth: from.width,
        toWidth: to.width,
      }));
  }

  synchronizerStages(): Design["synchronizerStages"] {
    const stages = this.registers().filter((register) => register.attributes.ASYNC_REG);
    return stages.map((stage) => ({ path: this.pathOf(stage), width: stage.width }));
  }

  resets(): Design["resets"] {
    const clockings = new Set(this.registers().flatMap(({ register }) => (register?.reset ? register.clocking : [])));
    const found = new Map<string, boolean>();
    for (const { reset, resetActiveLow } of clockings) {
      if (!reset) continue;
      const { origin, inverted } = traceBack(reset, this.context.drivers);
      if (origin.owner === this.root && origin.direction === "input")
        found.set(origin.name, resetActiveLow !== inverted);
    }
    return [...found].map(([port, activeLow]) => ({ port, activeLow }));
  }

  properties(): PropertyInfo[] {
    return [...this.written].flatMap(([module, { name: moduleName, writer }]) =>
      (writer?.propertyWires ?? []).map(({ property, holds, active }) => ({
        kind: property.kind,
        name: property.name,
        description: property.description,
        module: moduleName,
        holds: this.pathIn(module, holds),
        active: this.pathIn(module, active),
        location: `${property.location}`,
        clock: this.clockPath(property.clocking.clock),
        edge: property.clocking.edge,
      })),
    );
  }

  private registers(): Net[] {
    return [...this.written.keys()].flatMap(({ nets }) => nets.filter((net) => net.register && this.isEmitted(net)));
  }

  /** A module with no registers has no clock port, so its clock is found further up. */
  private clockPath(clock: Net): string | undefined {
    for (
      let node: Node | undefined = clock.node;
      node?.kind === "net";
      node = this.context.drivers.wires.get(node.net)
    ) {
      if (this.isEmitted(node.net)) return this.pathOf(node.net);
    }
    return undefined;
  }

  private nameIn(module: Netlist | undefined, item: Source | Netlist): string | undefined {
    return module && this.written.get(module)?.writer?.verilogNames.get(item);
  }

  private isEmitted(source: Source): boolean {
    return this.nameIn(source.owner, source) !== undefined;
  }

  private pathIn(module: Netlist, name?: string): string {
    return module.parent ? this.pathIn(module.parent, `${this.nameIn(module.parent, module)}.${name}`) : `${name}`;
  }

  private pathOf(source: Source): string {
    return this.pathIn(source.owner, this.nameIn(source.owner, source));
  }

  /** The instances beside `module` whose outputs reach its inputs, through any logic of their parent. */
  private feeders(module: Netlist): Netlist[] {
    const { wires, sampled } = this.context.drivers;
    const found = new Set<Netlist>();
    const seen = new Set(portsOf(module).flatMap((port) => (port.direction === "input" ? port.node : [])));
    for (const node of module.parent ? seen : []) {
      for (const operand of operandsOf(node)) seen.add(operand);
      const source = sourceOf(node);
      if (!source) continue;
      const direction = source.kind === "net" ? source.direction : undefined;
      const isParents = source.owner === module.parent;
      if (!isParents && direction === "output") found.add(source.owner);
      else if (!isParents || direction !== "input") {
        const value = source.kind === "net" && wires.get(source);
        for (const input of value ? [value] : (sampled.get(source) ?? [])) seen.add(input);
      }
    }
    return [...found].filter((feeder) => feeder !== module);
  }
}
