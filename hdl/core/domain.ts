import type { Clocking } from "./netlist.js";
import type { Signal } from "./signal.js";

export interface DomainOptions {
  readonly clock: Signal;
  /** Without one, registers take their reset value at power-up only. */
  readonly reset?: Signal;
  /** The reset acts while it is low. Otherwise it is active high. */
  readonly resetActiveLow?: boolean;
  /** The reset acts at once, with no clock. */
  readonly asyncReset?: boolean;
  readonly edge?: "rising" | "falling";
}

/** A clock and its reset. */
export class Domain {
  readonly clock: Signal;
  readonly reset: Signal | undefined;
  readonly asyncReset: boolean;
  readonly edge: "rising" | "falling";
  /** @internal */
  readonly clocking: Clocking;

  /** @internal */
  constructor({ clock, reset, resetActiveLow = false, asyncReset = false, edge = "rising" }: DomainOptions) {
    this.clock = clock;
    this.reset = reset;
    this.asyncReset = asyncReset;
    this.edge = edge;
    this.clocking = { clock: clock.net, reset: reset?.net, resetActiveLow, asyncReset, edge };
  }
}
