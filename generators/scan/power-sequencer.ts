import { bitsFor, counter, Module, type Signal, Synchronizer, type Value } from "../../hdl/index.js";
import type { PanelPin } from "../../plan/pins.js";
import type { PowerPlan } from "../../plan/power.js";
import { pinRegister } from "./pin-register.js";

const STAGES = ["off", "logic", "signals", "lcd", "display"] as const;

/** Powers the panel up in the order logic, signals, LCD supply, display, and down in reverse, with a wait at each. */
export class PowerSequencer extends Module {
  /** High while the host wants the panel powered. Low starts the way down. */
  readonly awake: Signal;
  /** High while the scan must stay in reset, with its pins inactive: until the logic supply has settled. */
  readonly holdScan: Signal;
  /** High while both supplies are on and have settled, so that disp_on may rise. */
  readonly displayAllowed: Signal;
  /** The ports that go to the outside. */
  readonly pins: Signal[] = [];

  constructor({ tickClocks, logicTicks, signalsTicks, lcdTicks, control }: PowerPlan, pins: readonly PanelPin[]) {
    super();
    this.awake = this.input("awake");
    let wanted: Value = this.awake;
    if (control) {
      /** High powers the panel up in order, and low powers it down. It may change at any time. */
      const foreign = this.input("power_on");
      this.pins.push(foreign);
      wanted = wanted.and(this.instance("power_sync", new Synchronizer({ reset: 0 }), { foreign }).synced);
    }

    const waits = [1, logicTicks, signalsTicks, lcdTicks, 1];
    const tick = counter(this, "tick", tickClocks).last;
    const stage = this.fsm("stage", STAGES);
    const waited = this.reg("ticks_waited", bitsFor(Math.max(...waits) - 1), { reset: 0 });
    const [first, ...others] = STAGES.map((name, index) => stage.is(name).and(waited.eq(waits[index] - 1)));
    const waitIsOver = this.delay("wait_is_over", first.or(...others), { reset: false });
    this.when(tick.and(waitIsOver), () => {
      waited.set(0);
      const moves = STAGES.map((name, index) => {
        const [up, down] = [STAGES[index + 1] ?? name, STAGES[index - 1] ?? name];
        return [name, (): void => this.when(wanted, () => stage.goto(up)).otherwise(() => stage.goto(down))];
      });
      stage.on(Object.fromEntries(moves));
    }).elseWhen(tick, () => waited.set(waited.inc()));

    this.holdScan = this.output("hold_scan", this.delay("signals_are_off", stage.is("off", "logic"), { reset: true }));
    this.displayAllowed = this.output("display_allowed", stage.is("display"));
    for (const pin of pins) {
      if (pin.role === "logicOn") this.pins.push(pinRegister(this, pin, stage.is("off").not()));
      if (pin.role === "lcdOn") this.pins.push(pinRegister(this, pin, stage.is("lcd", "display")));
    }
  }
}
