import type { Module } from "../../hdl/index.js";
import type { ScanPort } from "./port.js";

/** Hands what the chip's controller knows of the scan's wait on to the parent's proof. */
export function passHandOver(module: Module & { readonly scan: ScanPort }, { handOverClocks }: ScanPort): void {
  module.scan.handOverClocks = handOverClocks && module.output("proof_hand_over", handOverClocks);
}
