/**
 * Lets a bench read every named net on the embedded simulator, by making each an output. CXXRTL's own debugging
 * tables would do the same, but they take four times as long to compile as a small design does.
 */

import type { Netlist } from "./netlist.js";
import { INNER_PREFIX, type InnerSignal } from "./session.js";

export interface InnerLayout {
  /** A signal's `id` is its index in `nets`. */
  readonly signals: readonly InnerSignal[];
  /** For each net, the indices of its words, low word first. */
  readonly nets: readonly (readonly number[])[];
}

/** Adds the outputs in place, one for each 32-bit word, and gives their names. */
export function exposeInnerSignals({ netnames, ports }: Netlist): { outputs: string[]; layout: InnerLayout } {
  const outputs: string[] = [];
  const signals: InnerSignal[] = [];
  const nets: number[][] = [];
  const ids = new Map<string, number>();
  for (const [name, { bits }] of Object.entries(netnames)) {
    if (!name.startsWith(INNER_PREFIX) || name.includes("$")) continue;
    const id = ids.get(String(bits)) ?? nets.length;
    ids.set(String(bits), id);
    nets[id] ??= Array.from({ length: Math.ceil(bits.length / 32) }, (_, word) => {
      const output = `inner${outputs.length}`;
      ports[output] = { direction: "output", bits: bits.slice(32 * word, 32 * word + 32) };
      return outputs.push(output) - 1;
    });
    signals.push({ path: name.slice(INNER_PREFIX.length), width: bits.length, id: String(id) });
  }
  return { outputs, layout: { signals, nets } };
}
