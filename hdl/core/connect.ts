import { HdlError } from "./location.js";
import { Part, Signal } from "./signal.js";
import type { Operand } from "./value.js";

/** An input is driven by what it is given. An output drives the signal that it is given. */
export function connect(port: unknown, other: unknown, name: string): void {
  if (other === undefined || typeof port === "function") return;
  if (port instanceof Signal) {
    // An input of no bits stands for one that these parameters leave out.
    if (port.width === 0 && port.direction === "input") return;
    if (port.direction !== "output") port.set(other as Operand);
    else if (other instanceof Signal || other instanceof Part) other.set(port);
    else
      throw new HdlError(`two drivers: "${name}" is an output, and can only be connected to a signal that it drives`);
  } else if (typeof port === "object" && port !== null && typeof other === "object" && other !== null) {
    for (const [key, member] of Object.entries(port)) connect(member, Reflect.get(other, key), `${name}.${key}`);
  } else throw new HdlError(`"${name}" is not a port that this can be connected to`);
}
