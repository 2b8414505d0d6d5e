import { bitsFor, Module, mux, type Signal, type Value } from "../../hdl/index.js";
import type { Cascade, ColumnSelector } from "../../plan/drivers.js";
import { placeInputRegister } from "./input-register.js";
import { isAboveInEachColumn, placeLevelSelector, placeTapSelector } from "./selectors.js";

export interface XDriverOptions {
  readonly cascade: Cascade;
  readonly selector: ColumnSelector;
  /** The largest code that the bus carries. */
  readonly topCode: number;
}

/**
 * An X (column) driver (EP 0 522 510, and US 5,754,157 Fig. 10). It takes its share of a slot's codes from the bus,
 * latches them as the line clock falls, and for the slot that follows closes the switches that each code calls for.
 */
export class XDriver extends Module {
  constructor({ cascade, selector, topCode }: XDriverOptions) {
    super();
    const { lineClock, planes } = placeInputRegister(this, cascade, bitsFor(topCode));
    const latched = this.within(this.domain({ clock: lineClock, edge: "falling" }), () =>
      planes.map((plane, bit) => this.delay(`code_bit${bit}`, plane, { crossing: true })),
    );
    if (selector === "taps") placeTapSelector(this, cascade.outputs, latched);
    else if (selector === "levels") placeLevelSelector(this, cascade.outputs, latched, topCode);
    else {
      const inPulse = isAboveInEachColumn(this, latched, this.countPulseSteps(lineClock, topCode));
      placeLevelSelector(this, cascade.outputs, [inPulse], 1);
    }
  }

  /**
   * Gives the number of the present step of the slot, from 0. The two clocks fall together at the start of a slot, so
   * neither can sample the other there. The count is therefore prepared as gray_clk rises, and shown as it falls.
   */
  private countPulseSteps(lineClock: Signal, steps: number): Value {
    /** Its falling edges cut a slot into equal steps, and one of them comes with line_clk's. Code i lasts i steps. */
    const grayClock = this.input("gray_clk");
    const slotParity = this.within(this.domain({ clock: lineClock, edge: "falling" }), () => {
      const parity = this.reg("slot_parity", 1, { init: false });
      parity.set(parity.not());
      return parity;
    });
    const nextStep = this.within(this.domain({ clock: grayClock }), () => {
      const isNewSlot = slotParity.xor(this.delay("parity_seen", slotParity, { init: false, crossing: true }));
      const next = this.reg("next_step", bitsFor(steps), { init: 0, crossing: true });
      const present = this.wire("present_step", mux(isNewSlot, 0, next));
      next.set(mux(present.eq(steps - 1), 0, present.inc()));
      return next;
    });
    return this.within(this.domain({ clock: grayClock, edge: "falling" }), () =>
      this.delay("step", nextStep, { init: 0, crossing: true }),
    );
  }
}
