/** CXXRTL has no Z. So each net with tri-state drivers becomes a chain of multiplexers that picks the one that is on. */

import { type Bit, type Cell, lastNet, type Netlist, pinBits } from "./netlist.js";

/** The cell with which templates/sim/bench.v.hbs gives a net its level for when the design lets go. */
const WEAK_DRIVER = "orthoscan_weak_driver";

interface Driver {
  readonly value: Bit;
  readonly enable: Bit;
}

/** Edits the netlist in place. A net that nothing drives is 0. */
export function resolveTristates(netlist: Netlist): void {
  const drivers = takeDrivers(netlist);
  const inputs = Object.values(netlist.ports).flatMap((port) => (port.direction === "input" ? port.bits : []));
  const alwaysDriven = new Set([...inputs, ...Object.values(netlist.cells).flatMap((cell) => pinBits(cell, "output"))]);
  let last = lastNet(netlist);
  for (const [net, chain] of drivers) {
    if (typeof net !== "number" || alwaysDriven.has(net)) continue;
    let weaker: Bit = "0";
    for (const [index, { value, enable }] of chain.entries()) {
      const output = index === chain.length - 1 ? net : ++last;
      netlist.netnames[`$resolved${output}`] = { bits: [output], attributes: {} };
      netlist.cells[`$resolve${output}`] = multiplexer(enable, value, weaker, output);
      weaker = output;
    }
  }
}

/** Removes the cells that drive such nets, and gives each net's drivers, the weakest first. */
function takeDrivers({ cells }: Netlist): Map<Bit, Driver[]> {
  const drivers = new Map<Bit, Driver[]>();
  for (const kind of [WEAK_DRIVER, "$tribuf"]) {
    for (const [name, { connections }] of Object.entries(cells).filter(([, cell]) => cell.type === kind)) {
      const { A, Y, EN = ["1"] } = connections;
      for (const [index, net] of Y.entries()) {
        drivers.set(net, [...(drivers.get(net) ?? []), { value: A[index], enable: EN[0] }]);
      }
      delete cells[name];
    }
  }
  return drivers;
}

function multiplexer(select: Bit, high: Bit, low: Bit, output: Bit): Cell {
  return {
    type: "$mux",
    parameters: { WIDTH: "1" },
    port_directions: { A: "input", B: "input", S: "input", Y: "output" },
    connections: { A: [low], B: [high], S: [select], Y: [output] },
  };
}
