import { pinRegister } from "../../generators/scan/pin-register.js";
import { PowerSequencer } from "../../generators/scan/power-sequencer.js";
import { bitsFor, constant, Module, type Signal, type Value } from "../../hdl/index.js";
import type { PanelPin, PinRole } from "../../plan/pins.js";
import type { PowerPlan } from "../../plan/power.js";

export interface PanelOptions {
  /** The panel's pins that come from registers on `clk`. */
  readonly pins: readonly PanelPin[];
  /** The waits of the power sequence, if the panel's supplies are switched. */
  readonly power?: PowerPlan;
}

export interface PanelGuardOptions extends PanelOptions {
  /** The guard gets the input `wanted`, and powers the panel down when that falls. */
  readonly switched: boolean;
}

/** The pins that put a voltage on the glass. */
const DRIVES_GLASS: readonly PinRole[] = ["displayOn", "lcdOn"];

/**
 * Stands between the controller and the panel's pins, and delays each by one clock. It powers the panel down in order
 * when it is no longer wanted. When the clock is lost, it takes the voltage off the glass at once and keeps the logic
 * supply on.
 */
export class PanelGuard extends Module {
  /** High while the clock cannot be trusted. It may rise with no clock edge, and must fall on one, with rst high. */
  readonly clockLost: Signal;
  readonly wanted?: Signal;
  /** By the pin's name: what the controller drives, and what goes to the pad. */
  readonly pins = new Map<string, { readonly driven: Signal; readonly guarded: Signal }>();

  constructor({ pins, power, switched }: PanelGuardOptions) {
    super();
    this.clockLost = this.input("clock_lost");
    if (switched) {
      /** High powers the panel up, and low powers it down. Synchronous to clk. */
      this.wanted = this.input("wanted");
    }
    const isAllowed = this.permissions(pins, power);
    const clearedAtOnce = this.domain({ clock: this.clk, reset: this.clockLost, asyncReset: true });

    for (const pin of pins) {
      const driven = this.input(`${pin.name}_driven`, pin.width).describe(`${pin.name}, as the controller drives it.`);
      const active = (pin.activeLow ? driven.not() : driven).and(isAllowed(pin.role).repeat(pin.width));
      const guarded = DRIVES_GLASS.includes(pin.role)
        ? this.within(clearedAtOnce, () => pinRegister(this, pin, active.and(this.rst.not())))
        : pin.role === "logicOn" && power
          ? this.logicSupply(pin, active, power)
          : pinRegister(this, pin, active);
      this.pins.set(pin.name, { driven, guarded });
    }
  }

  /** Says, for each kind of pin, whether it may leave its rest level now. */
  private permissions(pins: readonly PanelPin[], power?: PowerPlan): (role: PinRole) => Value {
    const { wanted } = this;
    // With no switch on the LCD supply the signals must keep running, or the glass would be left with DC.
    if (!wanted || !power) return (role) => (role === "displayOn" && wanted ? wanted : constant(true));
    const supplies = pins
      .filter(({ role }) => role === "logicOn" || role === "lcdOn")
      .map((pin) => ({ ...pin, activeLow: false }));
    const sequence = this.instance("sequence", new PowerSequencer({ ...power, control: false }, supplies), {
      awake: wanted,
    });
    /** A clock late, as the sequence's other outputs are, so that no wait is shortened. */
    const displayAllowed = this.delay("display_allowed", sequence.displayAllowed, { reset: false });
    return (role) => {
      if (role === "displayOn") return displayAllowed;
      const supply = supplies.find((pin) => pin.role === role);
      return sequence.pins.find((pin) => pin.name === supply?.name) ?? sequence.holdScan.not();
    };
  }

  /** A reset drops the LCD supply at once, so the logic supply outlasts one by the waits of the way down. */
  private logicSupply(pin: PanelPin, active: Value, { tickClocks, signalsTicks, logicTicks }: PowerPlan): Signal {
    /** Clocks since the reset ended. It stops when its top bit rises, which is after both waits. */
    const sinceReset = this.reg("since_reset", bitsFor((signalsTicks + logicTicks) * tickClocks) + 1, {
      reset: 0,
      init: 0,
    });
    this.when(sinceReset.msb.not(), () => sinceReset.set(sinceReset.inc()));
    const mayFall = sinceReset.msb.and(this.rst.not());
    const supply = this.outputReg(pin.name, 1, { init: pin.activeLow }).describe(
      `${pin.description}. A reset leaves it as it is.`,
    );
    this.when(active.or(mayFall), () => supply.set(active.xor(pin.activeLow)));
    return supply;
  }
}
