/** The part of a module in Yosys's JSON that the embedded simulator reads and edits. */

/** A net's number, or a constant. */
export type Bit = number | string;

export interface Cell {
  readonly type: string;
  readonly parameters: Record<string, string>;
  readonly port_directions: Record<string, string>;
  readonly connections: Record<string, Bit[]>;
}

export interface Netlist {
  readonly ports: Record<string, { direction: string; bits: Bit[] }>;
  readonly cells: Record<string, Cell>;
  readonly netnames: Record<string, { bits: Bit[]; attributes: { init?: string } }>;
}

/** The highest number that any net has. */
export function lastNet({ netnames, ports }: Netlist): number {
  const used = [...Object.values(netnames), ...Object.values(ports)].flatMap((net) => net.bits);
  return used.reduce<number>((most, bit) => (typeof bit === "number" && bit > most ? bit : most), 1);
}

/** Declares a port on nets of its own, and gives them. */
export function addPort(netlist: Netlist, name: string, direction: string, width: number): Bit[] {
  const last = lastNet(netlist);
  const bits = Array.from({ length: width }, (_, index) => last + 1 + index);
  netlist.ports[name] = { direction, bits };
  return bits;
}

export function pinBits(cell: Cell, direction: "input" | "output"): Bit[] {
  return Object.entries(cell.connections).flatMap(([pin, bits]) =>
    cell.port_directions[pin] === direction ? bits : [],
  );
}
