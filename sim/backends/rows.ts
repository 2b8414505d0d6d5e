/** Port values to and from the rows of 32-bit words that tapes and samples are made of. */

import { InputError } from "../../config/errors.js";
import type { SimPort } from "../simulator.js";

export interface ValuePort extends SimPort {
  /** Values are two's complement. */
  readonly signed?: boolean;
}

export function portWords(port: SimPort): number {
  return Math.ceil(port.width / 32);
}

export function rowWords(ports: readonly SimPort[]): number {
  return ports.reduce((sum, port) => sum + portWords(port), 0);
}

/** Each port with the index of its first word in a row. */
export function placePorts<Port extends SimPort>(ports: readonly Port[]): (Port & { readonly at: number })[] {
  return ports.map((port, index) => ({ ...port, at: rowWords(ports.slice(0, index)) }));
}

/** Throws `InputError` if the port cannot hold the value. */
export function writePort(words: Uint32Array, at: number, port: ValuePort, value: bigint | number): void {
  const span = 1n << BigInt(port.width);
  const least = port.signed ? -span / 2n : 0n;
  if ((typeof value !== "bigint" && !Number.isSafeInteger(value)) || value < least || value >= least + span) {
    const range = `whole numbers from ${least} to ${least + span - 1n}${port.width > 53 ? ", as bigint" : ""}`;
    throw new InputError(`${port.name} cannot take ${value}: its ${port.width} bits hold ${range}.`);
  }
  const bits = BigInt.asUintN(port.width, BigInt(value));
  for (let word = 0; word < portWords(port); word++) {
    words[at + word] = Number(BigInt.asUintN(32, bits >> BigInt(32 * word)));
  }
}

export function readPort(words: Uint32Array, at: number, port: ValuePort): bigint {
  let bits = 0n;
  for (let word = portWords(port) - 1; word >= 0; word--) bits = (bits << 32n) | BigInt(words[at + word]);
  return port.signed ? BigInt.asIntN(port.width, bits) : bits;
}
