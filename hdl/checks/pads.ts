/**
 * Joins the ports that can float, called pads here: inouts and tri-state outputs. An `assign` carries a level one way,
 * so such a port must be connected to the very net that it stands for, whatever wires the source went through.
 */
import { bottomUp, operandsOf } from "../core/graph.js";
import { HdlError } from "../core/location.js";
import { driverOf, type Net, type Netlist, type Node, pathOf, portsOf, treeOf } from "../core/netlist.js";
import { concat, slice } from "../core/operations.js";
import { type Drivers, undriven } from "./drivers.js";

export interface Pads {
  /** For a child's pad, the bits of its parent's that it is connected to. */
  readonly joins: Map<Net, Node>;
  /** The outputs that can float. */
  readonly floating: Set<Net>;
}

/** An output that is joined to a child's pad is taken out of `drivers`, as it needs no `assign`. */
export function joinPads(top: Netlist, drivers: Drivers): Pads {
  const pads: Pads = { joins: new Map(), floating: new Set() };
  for (const module of treeOf(top).reverse()) {
    for (const port of portsOf(module)) if (port.tristate && port.direction === "output") pads.floating.add(port);
    const joiner = new PadJoiner(module, drivers, pads);
    if (joiner.childPads.length === 0) continue;
    joiner.passUpToOutputs();
    joiner.joinInouts();
  }
  return pads;
}

const partsOf = (node: Node): readonly Node[] => (node.kind === "concat" ? node.operands : [node]);

/** The net of which `part` is all or some bits. */
function netUnder(part: Node): Net | undefined {
  const whole = part.kind === "slice" ? part.operands[0] : part;
  return whole.kind === "net" ? whole.net : undefined;
}

class PadJoiner {
  readonly childPads: readonly Net[];

  constructor(
    private readonly module: Netlist,
    private readonly drivers: Drivers,
    private readonly pads: Pads,
  ) {
    this.childPads = module.children.flatMap(portsOf).filter((port) => port.width > 0 && this.canFloat(port));
  }

  /** An output that only carries children's pads becomes their net. */
  passUpToOutputs(): void {
    const [{ wires }, { joins, floating }] = [this.drivers, this.pads];
    const seeThrough = this.wiringResolver();
    for (const output of portsOf(this.module).filter((port) => port.direction === "output" && wires.has(port))) {
      const parts = partsOf(seeThrough(output.node));
      const free = new Set(parts.flatMap((part) => netUnder(part) ?? []).filter((net) => this.isUnjoinedChildPad(net)));
      if (free.size === parts.length && parts.every((part) => part.kind === "net")) {
        let low = output.width;
        for (const pad of free) {
          low -= pad.width;
          joins.set(pad, slice(output.node, low, pad.width));
        }
        wires.delete(output);
        floating.add(output);
        continue;
      }
      const cut = [...free].find((pad) => pad.direction === "output");
      if (!cut) continue;
      throw new HdlError(
        `pad cut off: "${pathOf(output)}" would not float with "${pathOf(cut)}"; pass tri-state outputs up whole, ` +
          "with no other bits beside them",
        output.location,
      );
    }
  }

  joinInouts(): void {
    const seeThrough = this.wiringResolver();
    const readsPad = bottomUp<boolean>(
      (node) => this.valueOf(node) ?? operandsOf(node),
      (node, inputs) =>
        inputs.includes(true) || (node.kind === "net" && inputs.length === 0 && this.canFloat(node.net)),
    );
    const inouts = this.childPads.filter((pad) => pad.direction === "inout");
    const joinedTo = new Set<Net | undefined>();
    for (const inout of inouts.filter((pad) => this.drivers.wires.has(pad))) {
      const wiring = seeThrough(inout.node);
      const nets = partsOf(wiring).map(netUnder);
      if (nets.every((net) => net && net !== inout && this.canFloat(net))) {
        this.pads.joins.set(inout, wiring);
        for (const net of nets) joinedTo.add(net);
      } else if (readsPad(inout.node)) {
        throw new HdlError(
          `pad cut off: "${pathOf(inout)}" reaches another inout through logic, which works one way only; ` +
            "connect them directly, at equal widths and under no condition",
          inout.location,
        );
      }
    }
    const loose = inouts.find((pad) => this.isUnjoinedChildPad(pad) && !joinedTo.has(pad));
    if (loose) throw undriven(loose);
  }

  private canFloat(net: Net): boolean {
    return net.direction === "inout" || this.pads.floating.has(net);
  }

  private isUnjoinedChildPad(net: Net): boolean {
    return net.owner !== this.module && this.canFloat(net) && !this.drivers.wires.has(net) && !this.pads.joins.has(net);
  }

  /** What `node` stands for, if it is a wire of this module or a child's pad that has been joined. */
  private valueOf(node: Node): [Node] | undefined {
    if (node.kind !== "net") return undefined;
    const join = node.net.owner === this.module ? undefined : this.pads.joins.get(node.net);
    const value = join ?? (driverOf(node.net) === this.module ? this.drivers.wires.get(node.net) : undefined);
    return value && [value];
  }

  /** Gives an expression with wires replaced by their values, down to where logic starts. */
  private wiringResolver(): (node: Node) => Node {
    return bottomUp<Node>(
      (node) => (node.kind === "slice" || node.kind === "concat" ? node.operands : (this.valueOf(node) ?? [])),
      (node, inputs) => {
        if (node.kind === "slice") return slice(inputs[0], node.low, node.width);
        return node.kind === "concat" ? concat(inputs) : (inputs[0] ?? node);
      },
    );
  }
}
