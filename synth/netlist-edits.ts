/** Changes to a mapped netlist that leave every cell as it is. */

import { cellBits, type JsonModule } from "./yosys-json.js";

/** Drops the other names of each of `nets`, so that nextpnr reports it under this one. */
export function keepNames(netlist: JsonModule, nets: readonly string[]): JsonModule {
  const named = new Set(nets.flatMap((net) => netlist.netnames[net]?.bits ?? []));
  const kept = Object.entries(netlist.netnames).filter(
    ([name, { bits }]) => nets.includes(name) || name in netlist.ports || !bits.some((bit) => named.has(bit)),
  );
  return { ...netlist, netnames: Object.fromEntries(kept) };
}

export function countPortBits({ ports }: JsonModule): number {
  return Object.values(ports).reduce((sum, port) => sum + port.bits.length, 0);
}

/**
 * Takes ports off a netlist until the rest fit on `pins` pins. nextpnr removes no logic, and paths to and from pins
 * are no part of a clock's Fmax. Outputs that logic drives go last, as losing one can change how that logic packs.
 */
export function fitPorts(netlist: JsonModule, pins: number, clocks: readonly string[]): JsonModule {
  const lookUpTables = Object.values(netlist.cells).filter((cell) => /LUT\d$/.test(cell.type));
  const fromLogic = new Set(lookUpTables.flatMap((cell) => cellBits(cell, "output")));
  const worth = (name: string): number => Number(netlist.ports[name].bits.some((bit) => fromLogic.has(bit)));
  const removable = Object.keys(netlist.ports).filter((name) => !clocks.includes(name));
  const ports = { ...netlist.ports };
  let needed = countPortBits(netlist);
  for (const name of removable.sort((a, b) => worth(a) - worth(b))) {
    if (needed <= pins) break;
    needed -= ports[name].bits.length;
    delete ports[name];
  }
  return { ...netlist, ports };
}
