import { bottomUp, sourceOf } from "../core/graph.js";
import { HdlError } from "../core/location.js";
import { type Clocking, clockingOf, type Netlist, type Node, pathOf, type Source } from "../core/netlist.js";
import { combinationalInputs, type Drivers } from "./drivers.js";

/**
 * What makes a crossing safe. "synchronizer": it ends in the first of a chain of registers. "held": the source is
 * still while it is read. "memory": it is the read port of a memory with two clocks. "reset": it ends at a reset pin.
 */
export type CrossingKind = "synchronizer" | "held" | "memory" | "reset";

/** A path between unrelated clocks. */
export interface Crossing {
  readonly kind: CrossingKind;
  readonly from: Source;
  readonly to: Source;
  readonly fromClock: string;
  readonly toClock: string;
}

type OriginFinder = (nodes: readonly Node[]) => Source[];

/** Finds the registers, memories and outside signals behind expressions, of those that `wanted` accepts. */
function originFinder(drivers: Drivers, wanted: (origin: Source) => boolean): OriginFinder {
  const merge = (lists: Source[][]): Source[] => {
    const filled = lists.filter((list) => list.length > 0);
    return filled.length === 1 ? filled[0] : [...new Set(filled.flat())];
  };
  const behind = bottomUp<Source[]>(
    (node) => combinationalInputs(node, drivers),
    (node, inputs) => {
      const source = node.kind === "net" && inputs.length > 0 ? undefined : sourceOf(node);
      return merge(source && wanted(source) ? [[source], ...inputs] : inputs);
    },
  );
  return (nodes) => merge(nodes.map(behind));
}

/** For each clocking, the outside clocks that it comes from. A divided or gated clock comes from its source's. */
function findRootClocks(drivers: Drivers): Map<Clocking | undefined, Source[]> {
  const origins = originFinder(drivers, () => true);
  const inputsBehind = ({ clock }: Clocking): Source[] => {
    const behind = new Set(origins([clock.node]));
    for (const origin of behind) {
      const clocking = clockingOf(origin);
      for (const next of clocking ? origins([clocking.clock.node]) : []) behind.add(next);
    }
    return [...behind].filter((origin) => !clockingOf(origin));
  };
  const clockings = [...new Set([...drivers.sampled.keys()].flatMap((source) => clockingOf(source) ?? []))];
  const inputs = clockings.map(inputsBehind);
  // A gate's enable is behind its clock too. An input that is a whole clock somewhere tells the two apart.
  const wholeClocks = new Set(inputs.filter((behind) => behind.length === 1).flat());
  return new Map(
    clockings.map((clocking, index) => {
      const clocks = inputs[index].filter((input) => wholeClocks.has(input));
      return [clocking, clocks.length > 0 ? clocks : inputs[index]];
    }),
  );
}

/** Refuses a register or memory that samples an unrelated clock's data, unless it says so, and lists those that do. */
export function checkCrossings(top: Netlist, drivers: Drivers): Crossing[] {
  const rootClocks = findRootClocks(drivers);
  // The top's reset is synchronous to its clock. Nothing is known of any other input.
  const clocksOf = (source: Source): Source[] =>
    source === top.resetPort ? [top.clockPort] : (rootClocks.get(clockingOf(source)) ?? []);
  // Following only what is foreign keeps the lists short, and mostly empty.
  const finders = new Map<string, OriginFinder>();
  const foreignOrigins = (clocks: Source[]): OriginFinder => {
    const key = clocks.map(pathOf).join();
    const isForeign = (others: Source[]): boolean => others.length > 0 && !others.some((it) => clocks.includes(it));
    const finder = finders.get(key) ?? originFinder(drivers, (origin) => isForeign(clocksOf(origin)));
    finders.set(key, finder);
    return finder;
  };

  const crossings: Crossing[] = [];
  for (const [to, nodes] of drivers.sampled) {
    const [clocking, clocks] = [clockingOf(to), clocksOf(to)];
    if (!clocking || clocks.length === 0) continue;
    const register = to.kind === "net" ? to.register : undefined;
    const origins = foreignOrigins(clocks);
    const data = new Set(origins(nodes));
    const resets = register?.reset && clocking.reset ? origins([clocking.reset.node]) : [];
    for (const from of new Set([...data, ...resets])) {
      const [fromClock, toClock] = [clocksOf(from)[0].name, clocks[0].name];
      const declared = register?.crossing || (from.kind === "memory" && from.dualClock);
      if (!declared && from !== top.resetPort && (data.has(from) || !clocking.asyncReset)) {
        throw new HdlError(
          `clock crossing with no synchronizer: "${pathOf(to)}" on ${toClock} reads "${pathOf(from)}" on ${fromClock} ` +
            `(${from.location}); use a Synchronizer, an AsyncFifo or a dualClock memory`,
          to.location,
        );
      }
      crossings.push({ kind: data.has(from) ? dataKind(from, to) : "reset", from, to, fromClock, toClock });
    }
  }
  return crossings;
}

function dataKind(from: Source, to: Source): CrossingKind {
  if (from.kind === "memory") return "memory";
  return to.attributes.ASYNC_REG ? "synchronizer" : "held";
}
