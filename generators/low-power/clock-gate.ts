import { Module, type Signal } from "../../hdl/index.js";

/**
 * Passes whole pulses of clk and nothing else: `enable` is taken as clk falls, so the gate moves only while clk is low.
 * On an ASIC, put the library's clock gate in its place.
 */
export class ClockGate extends Module {
  /** High as clk falls: pass the next pulse. */
  readonly enable: Signal;
  /** The pulses of clk that were let through. It rests low. */
  readonly gated: Signal;

  constructor() {
    super();
    this.enable = this.input("enable");
    const onFall = this.domain({ clock: this.clk, reset: this.rst, asyncReset: true, edge: "falling" });
    const isOpen = this.within(onFall, () => this.delay("is_open", this.enable, { reset: false, init: false }));
    this.gated = this.output("gated", this.clk.and(isOpen));
  }
}
