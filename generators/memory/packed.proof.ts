import type { Module } from "../../hdl/index.js";
import type { ScanPort } from "./port.js";

/** The scan's port goes straight through, so what the chip's controller asks and promises of it holds here too. */
export function provePacked(module: Module & { readonly scan: ScanPort }, { handOverClocks }: ScanPort): void {
  const { valid, holds } = module.scan;
  if (holds) module.assume("scan_holds_chip", valid.implies(holds), "The scan reads only while it holds the memory");
  module.scan.handOverClocks = handOverClocks && module.output("proof_hand_over", handOverClocks);
}
