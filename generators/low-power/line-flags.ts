import { Module, type Signal } from "../../hdl/index.js";
import { widthFor } from "../../plan/numbers.js";

/**
 * A changed flag for each line, which the host sets on its clock and the scan clears on this one. A flag is two bits that
 * differ, so that each side writes only its own. A mark that meets a clear may be dropped, and does no harm: the line is
 * fetched after the clear, and so after the host wrote it.
 */
export class LineFlags extends Module {
  /** The host's clock. Flags are set on its rising edge, and it must run for one more edge after a mark. */
  readonly hostClock: Signal;
  /** High at a rising edge of host_clk: set the flag of marked_line. */
  readonly marks: Signal;
  /** The number of the line that the host has changed. It is valid while marks is high. */
  readonly markedLine: Signal;
  /** The number of the line that the scan has reached. It is valid while looks or clears is high. */
  readonly line: Signal;
  /** High for one clock: read the flag of line. */
  readonly looks: Signal;
  /** High for one clock, after looks: the line is about to be sent, so clear its flag. */
  readonly clears: Signal;
  /** The flag that was read, from the clock after looks until the next look. High: the line has changed. */
  readonly changed: Signal;

  constructor(lines: number) {
    super();
    const lineBits = widthFor(lines - 1);
    this.hostClock = this.input("host_clk");
    this.marks = this.input("marks");
    this.markedLine = this.input("marked_line", lineBits);
    this.line = this.input("line", lineBits);
    this.looks = this.input("looks");
    this.clears = this.input("clears");
    const [asked, served] = ["asked", "served"].map((name) =>
      this.memory(name, { width: 1, depth: lines, init: [], dualClock: true, readDuringWrite: "undefined" }),
    );

    this.within(this.domain({ clock: this.hostClock }), () => {
      const line = this.delay("line_to_mark", this.markedLine, { enable: this.marks });
      const before = this.reg("served_before");
      this.when(this.marks, () => before.set(served.at(this.markedLine)));
      this.when(this.delay("marking", this.marks, { init: false }), () => asked.write(line, before.not()));
    });

    const [wasAsked, wasServed] = [this.reg("was_asked"), this.reg("was_served")];
    this.when(this.looks, () => {
      wasAsked.set(asked.at(this.line));
      wasServed.set(served.at(this.line));
    });
    this.when(this.clears, () => served.write(this.line, wasAsked));
    this.changed = this.output("changed", wasAsked.xor(wasServed));
  }
}
