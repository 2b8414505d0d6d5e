import type { Module } from "../../hdl/index.js";
import type { Pace } from "../proof.js";

/** The reader and the column path agree on where a block stands, `clocks` apart. */
export function provePace(
  top: Module,
  prefix: string,
  sent: Pace | undefined,
  seen: Pace | undefined,
  clocks: number,
): void {
  if (!sent || !seen) return;
  const row = top.delay(`${prefix}row_sent`, sent.row, { clocks, reset: 0 });
  const wait = top.delay(`${prefix}wait_sent`, sent.wait, { clocks: clocks + seen.waitLag, reset: 0 });
  top.invariant(`${prefix}same_pace`, seen.row.eq(row).and(seen.wait.eq(wait)));
}
