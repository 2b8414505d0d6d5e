/** Which ports of a design go to pins. */

export interface Port {
  readonly name: string;
  readonly direction: "input" | "output" | "inout";
  readonly width: number;
}

/** A port of the design that goes to pins. An `inout` may stand for a split bus. */
export interface Pad extends Port {
  /** The design has `<name>_in`, `<name>_out` and `<name>_oe` in its place. */
  readonly split: boolean;
}

export interface PadBit extends Pick<Port, "direction"> {
  /** As a pin file names it: `cl1`, `d[3]`. */
  readonly signal: string;
}

/** The board's top module drives these inputs itself. */
const DRIVEN_INSIDE = ["clk", "rst", "rst_n", "power_on"];

export const SDRAM_CLOCK = "sdram_clk";

/** An SDRAM controller has no clock output: the board's top module makes one, in a pad. */
export function needsSdramClock(ports: readonly Port[]): boolean {
  const names = ports.map((port) => port.name);
  return names.includes("sdram_data_in") && !names.includes(SDRAM_CLOCK);
}

export function padsOf(ports: readonly Port[]): Pad[] {
  const has = (name: string, direction: string): boolean =>
    ports.some((port) => port.name === name && port.direction === direction);
  const pads = ports.flatMap(({ name, direction, width }): Pad[] => {
    if (direction === "input" && DRIVEN_INSIDE.includes(name)) return [];
    const [, bus, part] = /^(.+)_(in|out|oe)$/.exec(name) ?? [];
    const split = has(`${bus}_in`, "input") && has(`${bus}_out`, "output") && has(`${bus}_oe`, "output");
    if (!split) return [{ name, direction, width, split }];
    return part === "out" ? [{ name: bus, direction: "inout", width, split }] : [];
  });
  return needsSdramClock(ports) ? [...pads, { name: SDRAM_CLOCK, direction: "output", width: 1, split: false }] : pads;
}

export function bitsOf(pads: readonly Port[]): PadBit[] {
  return pads.flatMap(({ name, direction, width }) =>
    Array.from({ length: width }, (_, bit) => ({ signal: width > 1 ? `${name}[${bit}]` : name, direction })),
  );
}

/** The port and the bit of a signal such as `d[3]`. A signal without a number is bit 0. */
export function splitSignal(signal: string): { port: string; bit: number } {
  const [, port = signal, bit = "0"] = /^(.+)\[(\d+)\]$/.exec(signal) ?? [];
  return { port, bit: Number(bit) };
}
