import { operandsOf } from "../core/graph.js";
import { HdlError } from "../core/location.js";
import {
  driverOf,
  type Net,
  type Netlist,
  type Node,
  pathOf,
  type Source,
  type Statement,
  treeOf,
} from "../core/netlist.js";
import { choose, concat, slice } from "../core/operations.js";
import { assignmentsOf, nodesOf, splitStatements } from "../core/statements.js";

/** What drives each net of a design. The top's inputs, the outputs of externs and floating ports are in neither table. */
export interface Drivers {
  /** Each wire as one expression. */
  readonly wires: Map<Net, Node>;
  /** The expressions that each register and memory samples at its clock edge. */
  readonly sampled: ReadonlyMap<Source, readonly Node[]>;
}

/** What `node` depends on within one clock period: its operands or, for a wire, the wire's value. */
export function combinationalInputs(node: Node, { wires }: Drivers): readonly Node[] {
  const value = node.kind === "net" ? wires.get(node.net) : undefined;
  return value ? [value] : operandsOf(node);
}

/** Refuses undriven signals and latches. An inout that nothing sets is left to `joinPads`. */
export function findDrivers(top: Netlist): Drivers {
  const wires = new Map<Net, Node>();
  const sampled = new Map<Source, Node[]>();
  const modules = treeOf(top);
  const byTarget = splitStatements(
    modules.flatMap((module) => module.statements),
    (assignment) => [[assignment.target, assignment]],
  );
  for (const module of modules) {
    for (const net of [module.clockPort, module.resetPort, ...module.nets]) {
      const driver = driverOf(net);
      if (!driver || net.width === 0) continue;
      const statements = byTarget.get(net) ?? [];
      if (net.tristate && net.direction === "output") {
        if (statements.length === 0) continue;
        throw new HdlError(`two drivers: "${pathOf(net)}" has both set() and drive(); keep one`, net.location);
      }
      if (net.register) {
        if (!net.register.reset && !net.register.init) drivenPieces(net, statements);
        sampled.set(net, nodesOf(statements));
      } else if (net.direction !== "inout" || statements.length > 0) wires.set(net, wireValue(net, statements));
    }
    for (const memory of module.memories) {
      if (!memory.writeClocking && !memory.contents) {
        throw new HdlError(`undriven signal: memory "${pathOf(memory)}" has no write and no init`, memory.location);
      }
      sampled.set(memory, nodesOf(byTarget.get(memory) ?? []));
    }
  }
  return { wires, sampled };
}

export function undriven(net: Net, what: string = `"${pathOf(net)}"`): HdlError {
  return new HdlError(`undriven signal: nothing sets ${what}; drive it, or remove it`, net.location);
}

/** Bits that every assignment to their net sets either all of or none of. */
interface Piece {
  readonly name: string;
  readonly statements: readonly Statement[];
}

/** Most significant first. Refuses a piece that nothing sets. */
function drivenPieces(net: Net, statements: readonly Statement[]): Piece[] {
  if (statements.length === 0) throw undriven(net);
  const ends = assignmentsOf(statements).flatMap(({ low, value }) =>
    low === undefined ? [] : [low, low + value.width],
  );
  if (ends.length === 0) return [{ name: `"${pathOf(net)}"`, statements }];
  const cuts = [...new Set([0, ...ends, net.width])].sort((a, b) => a - b);
  const pieceAt = new Map(cuts.map((cut, index) => [cut, index]));
  const byLowBit = splitStatements(statements, ({ target, low = 0, value }) =>
    cuts.slice(pieceAt.get(low), pieceAt.get(low + value.width)).map((cut) => {
      const width = cuts[(pieceAt.get(cut) as number) + 1] - cut;
      return [cut, { kind: "assign", target, value: slice(value, cut - low, width) }] as const;
    }),
  );
  const pieces = cuts.slice(0, -1).map((low, index) => {
    const name = `"${pathOf(net)}[${cuts[index + 1] - 1}:${low}]"`;
    const own = byLowBit.get(low);
    if (!own) throw undriven(net, name);
    return { name, statements: own };
  });
  return pieces.reverse();
}

function wireValue(wire: Net, statements: readonly Statement[]): Node {
  const values = drivenPieces(wire, statements).map((piece) => {
    const value = valueAfter(piece.statements, undefined);
    if (value) return value;
    throw new HdlError(
      `latch: ${piece.name} is not set under every condition; set a default first, add otherwise(), or make it a reg`,
      wire.location,
    );
  });
  return values.length === 1 ? values[0] : concat(values);
}

/** Undefined if some path leaves the wire unset. */
function valueAfter(statements: readonly Statement[], before: Node | undefined): Node | undefined {
  return statements.reduce<Node | undefined>((value, statement) => {
    if (statement.kind === "assign") return statement.value;
    const { arms, otherwise, exhaustive } = statement;
    const last = exhaustive && otherwise.length === 0 ? arms.length - 1 : arms.length;
    return arms.slice(0, last).reduceRight(
      (low, { condition, body }) => {
        const high = valueAfter(body, value);
        return high && low && choose(condition, high, low);
      },
      valueAfter(arms[last]?.body ?? otherwise, value),
    );
  }, before);
}
