import { cat, Module, mux, pack, type Value } from "../../hdl/index.js";
import type { Cascade } from "../../plan/drivers.js";
import { placeRowSelector } from "./selectors.js";

export interface YDriverOptions {
  readonly cascade: Cascade;
  /** L: the width of the row pattern. */
  readonly lines: number;
  /** How many groups are selected together: more than one under overlapping scan. */
  readonly window: number;
}

/** The pins by which Y drivers pass the selection from chip to chip. */
export function chainInputs(driver: Module): { first: Value; carryIn: Value } {
  /** Tie this high on the chip that has the top rows, and low on the others. */
  const first = driver.input("first");
  /** Tie this low on the first chip. On the others it takes carry_out of the chip before, as line_clk falls. */
  const carryIn = driver.input("carry_in");
  return { first, carryIn };
}

export function carryOutput(driver: Module, lastGroupIsSelected: Value): void {
  /** High while the chip's last group is selected. It changes as line_clk falls. */
  driver.output("carry_out", lastGroupIsSelected);
}

/**
 * A Y (row) driver (EP 0 522 510). A token shifts from group to group, and on into the next chip. The rows of a group
 * that has a token go to +Vr or -Vr, as the latched pattern says.
 */
export class YDriver extends Module {
  constructor({ cascade, lines, window }: YDriverOptions) {
    super();
    const { units, outputsPerUnit } = cascade;
    /** Its falling edge starts a slot. The chip takes frame, row_step and row_pattern at that edge. */
    const lineClock = this.input("line_clk");
    /** High as line_clk falls: select the first chip's first group, and no other. */
    const frame = this.input("frame");
    /** High as line_clk falls, with frame low: move the selection on by one group. */
    const rowStep = this.input("row_step");
    /** The signs of the selected rows, taken as line_clk falls. Bit r is row r of the group, and 1 is +Vr. */
    const pattern = this.input("row_pattern", lines);
    const { first, carryIn } = chainInputs(this);

    this.within(this.domain({ clock: lineClock, edge: "falling" }), () => {
      const token = this.reg("token", units);
      /** A window of k rows is k tokens, one behind the other. These have yet to follow the first into the chain. */
      const tokensToCome = this.reg("tokens_to_come", window - 1);
      this.when(frame, () => {
        token.set(first);
        tokensToCome.set(mux(first, 2 ** (window - 1) - 1, 0).truncate(window - 1));
      }).elseWhen(rowStep, () => {
        token.set(cat(token, carryIn.or(tokensToCome.any())).truncate(units));
        tokensToCome.set(tokensToCome.shr(1));
      });
      carryOutput(this, token.msb);
      const signs = this.delay("signs", pattern.truncate(outputsPerUnit));
      const selected = pack(token.split().map((group) => group.repeat(outputsPerUnit)));
      placeRowSelector(this, cascade.outputs, selected, this.wire("positive", signs.repeat(units)));
    });
  }
}
