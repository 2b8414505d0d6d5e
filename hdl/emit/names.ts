import { isReserved } from "../core/identifiers.js";

/** One table for all that shares a Verilog scope. */
export class NameTable {
  private readonly taken = new Set<string>();
  /** Where the search for a free suffix goes on, so that many claims of one name take linear time. */
  private readonly nextCopy = new Map<string, number>();

  /** `wanted`, or the nearest name to it that is free and not in `avoid`. */
  claim(wanted: string, avoid?: NameTable): string {
    const stem = isReserved(wanted) ? `${wanted}_` : wanted;
    let name = stem;
    let copy = this.nextCopy.get(wanted) ?? 2;
    while (this.taken.has(name) || avoid?.taken.has(name)) name = `${wanted}_${copy++}`;
    if (name !== stem) this.nextCopy.set(wanted, copy);
    this.taken.add(name);
    return name;
  }
}
