import type { Body } from "../core/body.js";
import type { Domain } from "../core/domain.js";
import { HdlError } from "../core/location.js";
import { Memory } from "../core/memory.js";
import { type Node, sourcesOf } from "../core/node.js";
import type { Signal } from "../core/signal.js";
import type { Drivers } from "./drivers.js";

type Storage = Signal | Memory;

/**
 * What makes a crossing safe. "synchronizer": it ends in the first of a chain of registers. "held": the source is
 * still while it is read. "memory": it is the read port of a memory with two clocks. "reset": it ends at a reset pin.
 */
export type CrossingKind = "synchronizer" | "held" | "memory" | "reset";

/** A path between unrelated clocks. */
export interface Crossing {
  readonly kind: CrossingKind;
  readonly from: Storage;
  readonly to: Storage;
  readonly fromClock: string;
  readonly toClock: string;
}

function domainOf(storage: Storage): Domain | undefined {
  return storage instanceof Memory ? storage.writeDomain : storage.register?.domain;
}

/**
 * Refuses a register or memory that samples an unrelated clock's data, unless it says so, and lists those that do.
 * A clock that is divided or gated from another is related to it.
 */
export function checkCrossings(top: Body, { wires, sampled }: Drivers): Crossing[] {
  const originCache = new Map<Storage, Storage[]>();
  /** The registers, memories and outside signals behind `nodes`. */
  const origins = (nodes: readonly Node[]): Storage[] => [
    ...new Set(
      [...sourcesOf(nodes)].flatMap((source) => {
        const value = source instanceof Memory ? undefined : wires.get(source);
        const found = originCache.get(source) ?? (value ? origins([value]) : [source]);
        originCache.set(source, found);
        return found;
      }),
    ),
  ];
  const inputsBehind = (domain: Domain): Storage[] => {
    const behind = new Set(origins([domain.clock.node]));
    for (const origin of behind) for (const next of origins(clockOf(origin))) behind.add(next);
    return [...behind].filter((origin) => !domainOf(origin));
  };
  // A gate's enable is behind its clock too. An input that is a whole clock somewhere tells the two apart.
  const domains = [...new Set([...sampled.keys()].map(domainOf))].filter((domain) => domain !== undefined);
  const inputs = new Map(domains.map((domain) => [domain, inputsBehind(domain)]));
  const wholeClocks = new Set([...inputs.values()].filter((behind) => behind.length === 1).flat());
  const rootClocks = (domain?: Domain): Storage[] => {
    const behind = (domain && inputs.get(domain)) ?? [];
    const clocks = behind.filter((input) => wholeClocks.has(input));
    return clocks.length > 0 ? clocks : behind;
  };

  const [topClock, topReset] = top.implicitPorts;
  const crossings: Crossing[] = [];
  for (const [to, nodes] of sampled) {
    const domain = domainOf(to);
    if (!domain) continue;
    const clocks = rootClocks(domain);
    const register = to instanceof Memory ? undefined : to.register;
    const reset = register?.reset && domain.reset ? [domain.reset.node] : [];
    const data = new Set(origins(nodes));
    for (const from of new Set([...data, ...origins(reset)])) {
      // The top's reset is synchronous to its clock. Nothing is known of any other input.
      const otherClocks = from === topReset ? [topClock] : rootClocks(domainOf(from));
      if (otherClocks.length === 0 || clocks.length === 0 || otherClocks.some((clock) => clocks.includes(clock)))
        continue;
      const [fromClock, toClock] = [otherClocks[0].name, clocks[0].name];
      const declared = register?.crossing || (from instanceof Memory && from.options.dualClock);
      if (!declared && from !== topReset && (data.has(from) || !domain.asyncReset)) {
        throw new HdlError(
          `clock crossing with no synchronizer: "${to.path}" on ${toClock} reads "${from.path}" on ${fromClock} ` +
            `(${from.location}); use a Synchronizer, an AsyncFifo or a dualClock memory`,
          to.location,
        );
      }
      crossings.push({ kind: data.has(from) ? dataKind(from, to) : "reset", from, to, fromClock, toClock });
    }
  }
  return crossings;
}

function dataKind(from: Storage, to: Storage): CrossingKind {
  if (from instanceof Memory) return "memory";
  return to.attributes.ASYNC_REG ? "synchronizer" : "held";
}

function clockOf(storage: Storage): Node[] {
  const domain = domainOf(storage);
  return domain ? [domain.clock.node] : [];
}
