import { type Bit, type Cell, type Netlist, pinBits } from "./netlist.js";

/**
 * CXXRTL writes a chain of cells as one C++ expression, and clang's stack overflows on a deep one. It stops at a wire
 * that is marked to be kept, so this marks one wherever a chain has reached `deepest` cells.
 */
export function cutDeepLogic({ cells, netnames }: Netlist, deepest: number = 100): void {
  const logic = Object.values(cells).filter((cell) => "Y" in cell.connections);
  const drivers = new Map<Bit, Cell>(logic.flatMap((cell) => cell.connections.Y.map((bit) => [bit, cell] as const)));
  const sourcesOf = (cell: Cell): Cell[] => [
    ...new Set(pinBits(cell, "input").flatMap((bit) => drivers.get(bit) ?? [])),
  ];
  // A cell is entered with depth 0 before its sources are visited, which also ends the walk around a loop.
  const depths = new Map<Cell, number>();
  const pending = logic.map((cell) => ({ cell, sourcesDone: false }));
  let cuts = 0;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { cell, sourcesDone } = next;
    if (sourcesDone) {
      const depth = 1 + sourcesOf(cell).reduce((most, source) => Math.max(most, depths.get(source) ?? 0), 0);
      depths.set(cell, depth % deepest);
      const kept = { bits: cell.connections.Y, attributes: { keep: "1" } };
      if (depth === deepest) Object.assign(netnames, { [`deep_logic${cuts++}`]: kept });
    } else if (!depths.has(cell)) {
      depths.set(cell, 0);
      pending.push({ cell, sourcesDone: true });
      for (const source of sourcesOf(cell)) pending.push({ cell: source, sourcesDone: false });
    }
  }
}
