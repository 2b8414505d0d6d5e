import type { Module, Value } from "../../hdl/index.js";
import { exportPace, type Pace } from "../proof.js";

/** Hands the pace of the modules inside on to the parent's proof. */
export function passPace(module: Module, row?: Value, wait?: Value, waitLag: number = 0): Pace | undefined {
  return row && wait && exportPace(module, row, wait, waitLag);
}
