import { operandsOf, sourceOf } from "../core/graph.js";
import { clockingOf, driverOf, type Net, type Netlist, type Node, type Source } from "../core/netlist.js";

/** The nets and memories of `module` that `roots` depend on. The rest is left out of the Verilog. */
export function findLive(
  module: Netlist,
  roots: readonly Node[],
  assignedValue: (net: Net) => Node | undefined,
  sampled: ReadonlyMap<Source, readonly Node[]>,
): Set<Source> {
  const live = new Set<Source>();
  const needed = new Set(roots);
  for (const node of needed) {
    for (const operand of operandsOf(node)) needed.add(operand);
    const source = sourceOf(node);
    if (!source || live.has(source)) continue;
    live.add(source);
    const value = source.kind === "net" && assignedValue(source);
    if (value) needed.add(value);
    const clocking = driverOf(source) === module && clockingOf(source);
    if (!clocking) continue;
    for (const input of sampled.get(source) ?? []) needed.add(input);
    needed.add(clocking.clock.node);
    if (source.kind === "net" && source.register?.reset && clocking.reset) needed.add(clocking.reset.node);
  }
  return live;
}
