/** The routed delay between each pin and the registers behind it, from nextpnr's SDF file. */

import type { Device } from "../boards/device.js";
import { splitSignal } from "../boards/pads.js";
import type { JsonModule } from "./yosys-json.js";

/** Nanoseconds, with the pad's buffer. Undefined for a signal that no register drives, or reads. */
export interface PadDelays {
  output(signal: string): number | undefined;
  input(signal: string): number | undefined;
}

interface Arc {
  /** Ports of cells, as "cell/port". */
  readonly from: string;
  readonly to: string;
  readonly ns: number;
}

const CLOCK_PORT = /\/[RW]?CLK[AB]?$|\/CLOCK$/;
/** For Gowin, nextpnr puts a look-up table in front of a lone register and gives it no delay. This is an allowance. */
const PASSING_LUT = /_passthrough_lut\$\/I\d$/;
const PASSING_LUT_NS = 1;
/** The cells that are pads, of every family, and the port of each that is the pin. */
const PAD_PORTS: Readonly<Record<string, string>> = {
  SB_IO: "PACKAGE_PIN",
  TRELLIS_IO: "B",
  IOBUF: "IO",
  TBUF: "O",
  OBUF: "O",
  IBUF: "I",
};

/** The largest of the picoseconds in "(min:typical:max) (min:typical:max)", as nanoseconds. */
function slowest(triples: string): number {
  return Math.max(0, ...(triples.match(/-?[\d.]+/g) ?? []).map(Number)) / 1000;
}

function readSdf(sdf: string): { arcs: Arc[]; setups: Map<string, number> } {
  const [arcs, setups] = [[] as Arc[], new Map<string, number>()];
  let cell = "";
  for (const line of sdf.replaceAll("\\", "").split("\n")) {
    cell = /\(INSTANCE (\S+)\)/.exec(line)?.[1] ?? cell;
    const [, kind, from, to, delays] = /\((INTERCONNECT|IOPATH) (\S+) (\S+) (.*)/.exec(line) ?? [];
    const inCell = kind === "IOPATH" ? `${cell}/` : "";
    if (kind) arcs.push({ from: inCell + from, to: inCell + to, ns: slowest(delays) });
    if (PASSING_LUT.test(to)) arcs.push({ from: to, to: to.replace(/I\d$/, "F"), ns: PASSING_LUT_NS });
    const [, port, setup] = /\(SETUPHOLD \(\w+ (\S+)\) \(.*?\) \((.*?)\)/.exec(line) ?? [];
    if (port) setups.set(`${cell}/${port}`, slowest(setup));
  }
  return { arcs, setups };
}

/** Gives the longest way from a port, along `arcs`, to one at which `endNs` is defined. */
function longestWay(arcs: readonly Arc[], endNs: (port: string) => number | undefined): (port: string) => number {
  const leaving = new Map<string, Arc[]>();
  for (const arc of arcs) leaving.get(arc.from)?.push(arc) ?? leaving.set(arc.from, [arc]);
  const known = new Map<string, number>();
  return function walk(port: string): number {
    if (!known.has(port)) {
      // A loop must not come back here.
      known.set(port, Number.NEGATIVE_INFINITY);
      known.set(port, endNs(port) ?? Math.max(...(leaving.get(port) ?? []).map(({ to, ns }) => ns + walk(to))));
    }
    return known.get(port) as number;
  };
}

/** The names that a signal's pad may have: that of a pad in the netlist, or one that nextpnr makes up. */
function padNames(netlist: JsonModule, signal: string): string[] {
  const { port, bit } = splitSignal(signal);
  const net = netlist.ports[port]?.bits[bit];
  const own = Object.entries(netlist.cells).filter(
    ([, { type, connections }]) => net !== undefined && connections[PAD_PORTS[type]]?.[0] === net,
  );
  return [...own.map(([name]) => name), `${signal}$sb_io`, `${signal}$tr_io`];
}

export function padDelays(sdf: string, netlist: JsonModule, { padBufferNs }: Device): PadDelays {
  const { arcs, setups } = readSdf(sdf);
  const reversed = arcs.map(({ from, to, ns }) => ({ from: to, to: from, ns }));
  const measure = (along: readonly Arc[], endNs: (port: string) => number | undefined, bufferNs: number) => {
    const walk = longestWay(along, endNs);
    return (signal: string): number | undefined => {
      const pads = padNames(netlist, signal);
      const starts = along.filter(({ from }) => pads.some((pad) => from.startsWith(`${pad}/`)));
      const ns = Math.max(...starts.map(({ from }) => walk(from)));
      return Number.isFinite(ns) ? ns + bufferNs : undefined;
    };
  };
  return {
    output: measure(reversed, (port) => (CLOCK_PORT.test(port) ? 0 : undefined), padBufferNs.output),
    input: measure(arcs, (port) => setups.get(port), padBufferNs.input),
  };
}
