import { cat, Module, mux, type Value } from "../../hdl/index.js";
import type { Cascade } from "../../plan/drivers.js";
import { placeRowSelector } from "../drivers/selectors.js";
import { carryOutput, chainInputs } from "../drivers/y-driver.js";
import { type DriverScan, placeFieldState } from "./field-state.js";

export interface CodeYDriverOptions {
  readonly cascade: Cascade;
  readonly scan: DriverScan;
  /** The vector is the same for every group of a scan, so its signs can travel down the rows with the selection. */
  readonly oneVectorInScan: boolean;
  /** The chip has the output `field_out`, by which the last chip starts the next scan. */
  readonly startsScans: boolean;
}

/**
 * A Y (row) driver that makes its own vectors (US 2002/0011994, Fig. 10A). Each row has a two-bit code: selected or not,
 * and its sign. When the scan reaches the chip, it feeds one group's codes into two shift registers, which then move
 * them on from group to group.
 */
export class CodeYDriver extends Module {
  constructor({ cascade, scan, oneVectorInScan, startsScans }: CodeYDriverOptions) {
    super();
    const { units, outputsPerUnit: lines } = cascade;
    /** The driver takes its inputs, and changes its outputs, on this clock's falling edge. */
    const lineClock = this.input("line_clk");
    const { first, carryIn } = chainInputs(this);

    this.within(this.domain({ clock: lineClock, edge: "falling" }), () => {
      const { scanStarts, slotIsRead, slotStarts, position, pattern } = placeFieldState(this, scan);
      /** The X drivers are reading the first slot of a scan. */
      const readingFirstSlot = this.delay("reading_first_slot", scanStarts, { enable: slotStarts });
      const fed = this.wire("scan_reaches_chip", mux(readingFirstSlot, first, carryIn)).repeat(lines);
      const shiftRegister = (name: string, codesIn: Value): { now: Value; next: Value } => {
        const now = this.reg(name, units * lines);
        const kept = mux(readingFirstSlot, 0, now.truncate(now.width - lines)).resize(now.width - lines);
        const next = this.wire(`next_${name}`, mux(position.startsVisit, cat(kept, codesIn), now));
        this.when(slotStarts, () => now.set(next));
        return { now, next };
      };
      const selected = shiftRegister("selected", fed);
      const signs = pattern.truncate(lines);
      const positive = oneVectorInScan
        ? shiftRegister("positive", fed.and(signs)).now
        : this.delay("signs", signs, { enable: slotStarts }).repeat(units);
      carryOutput(this, selected.now.msb);
      if (startsScans) {
        /** High before the fall of line_clk that puts the chip's last group on the glass for its visit's last slot. */
        this.output("field_out", slotIsRead.and(position.endsVisit, selected.next.msb));
      }
      placeRowSelector(this, cascade.outputs, selected.now, positive);
    });
  }
}
