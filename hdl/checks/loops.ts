import { HdlError } from "../core/location.js";
import { type Node, pathOf } from "../core/netlist.js";
import { combinationalInputs, type Drivers } from "./drivers.js";

/** A longer loop is shown by its first wires. */
const MOST_STEPS_SHOWN = 20;

/** Refuses a wire that depends on itself, through any number of modules. */
export function checkLoops(drivers: Drivers): void {
  const cleared = new Set<Node>();
  /** The way from the wire being checked to the node in hand. */
  const trail = new Set<Node>();
  for (const wire of drivers.wires.keys()) {
    const pending = [wire.node];
    while (pending.length > 0) {
      const node = pending[pending.length - 1];
      if (cleared.has(node) || trail.delete(node)) {
        cleared.add(node);
        pending.pop();
        continue;
      }
      trail.add(node);
      for (const input of combinationalInputs(node, drivers).toReversed()) {
        if (trail.has(input)) throw loopError([...trail].slice([...trail].indexOf(input)));
        pending.push(input);
      }
    }
  }
}

function loopError(loop: readonly Node[]): HdlError {
  const wires = loop.flatMap((node) => (node.kind === "net" ? node.net : []));
  const steps = wires.slice(0, MOST_STEPS_SHOWN).map((wire) => `"${pathOf(wire)}" (${wire.location})`);
  if (wires.length > steps.length) steps.push(`${wires.length - steps.length} more, of which the last`);
  const [first] = wires;
  return new HdlError(
    `combinational loop: ${steps.join(" reads ")} reads "${pathOf(first)}"; put a register in it`,
    first.location,
  );
}
