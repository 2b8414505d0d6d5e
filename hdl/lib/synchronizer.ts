import { SYNCHRONIZER_STAGE } from "../core/attributes.js";
import { HdlError } from "../core/location.js";
import { Module } from "../core/module.js";
import type { Input, Output } from "../core/port-types.js";
import type { RegisterOptions } from "../core/signal.js";
import type { Operand, Value } from "../core/value.js";

export interface SynchronizerOptions extends Pick<RegisterOptions, "reset"> {
  /** More than 1 is safe only if one bit changes at a time, as in a Gray code. */
  readonly width?: number;
  readonly stages?: number;
}

function chain(module: Module, source: Operand, stages: number, options: RegisterOptions): Value {
  if (!(stages >= 2)) throw new HdlError(`a synchronizer needs 2 or more stages to settle, not ${stages}`);
  const stage = { ...options, attributes: SYNCHRONIZER_STAGE };
  const caught = module.delay("caught", source, { ...stage, crossing: true });
  return module.delay("settled", caught, { ...stage, clocks: stages - 1 });
}

/** Brings a level from another clock into this one, through a chain of registers. */
export class Synchronizer extends Module {
  /** The level from the other clock. It may change at any time. */
  readonly foreign: Input;
  /** The same level on this clock, one clock later for each stage. */
  readonly synced: Output;

  constructor({ width = 1, stages = 2, reset }: SynchronizerOptions = {}) {
    super();
    this.foreign = this.input("foreign", width);
    this.synced = this.output("synced", chain(this, this.foreign, stages, { reset }));
  }
}

/** A reset that starts at once, with or without a clock, and ends on an edge of this clock. */
export class ResetSynchronizer extends Module {
  /** The reset from elsewhere, active high. It may change at any time. */
  readonly foreign: Input;
  /** The reset for this clock. It rises with `foreign`, and falls one clock later for each stage. */
  readonly synced: Output;

  constructor(stages: number = 2) {
    super();
    this.foreign = this.input("foreign");
    const clearedAtOnce = this.domain({ clock: this.clk, reset: this.foreign, asyncReset: true });
    this.synced = this.output(
      "synced",
      this.within(clearedAtOnce, () => chain(this, false, stages, { reset: true })),
    );
  }
}
