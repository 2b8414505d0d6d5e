import type { Clocking, Net, Node } from "../core/netlist.js";
import type { Drivers } from "./drivers.js";

/** Where a level comes from, back through wires, ports and inverters. */
export function traceBack(net: Net, { wires }: Drivers): { origin: Net; inverted: boolean } {
  let found = { origin: net, inverted: false };
  let [node, inverted]: [Node | undefined, boolean] = [net.node, false];
  while (node?.kind === "net" || node?.kind === "not") {
    if (node.kind === "net") found = { origin: node.net, inverted };
    else inverted = !inverted;
    node = node.kind === "net" ? wires.get(node.net) : node.operands[0];
  }
  return found;
}

/** The clockings whose asynchronous reset is the very net that resets other registers at a clock edge. */
export function findMixedResets(drivers: Drivers): Set<Clocking> {
  const registers = [...drivers.sampled.keys()].flatMap((source) => (source.kind === "net" && source.register) || []);
  const clockings = new Set(registers.filter(({ reset }) => reset).map(({ clocking }) => clocking));
  const uses = [...clockings].flatMap((clocking) =>
    clocking.reset ? { clocking, ...traceBack(clocking.reset, drivers) } : [],
  );
  const synchronous = new Set(uses.filter(({ clocking }) => !clocking.asyncReset).map(({ origin }) => origin));
  const mixed = uses.filter(
    ({ clocking, origin, inverted }) => clocking.asyncReset && !inverted && synchronous.has(origin),
  );
  return new Set(mixed.map(({ clocking }) => clocking));
}
