import { constant, Module } from "../hdl/index.js";
import type { Plan } from "../plan/plan.js";
import { INPUT_BUILDERS } from "./input/index.js";
import { frameWords } from "./input/picture/words.js";
import { buildMemory } from "./memory/index.js";
import { PowerSequencer } from "./scan/power-sequencer.js";
import { placeScan } from "./scan/scan.js";

/**
 * A passive-matrix LCD controller. The input writes the frame memory; a free-running scan reads it, a group of rows to a
 * slot, and computes each column's code. rst is active high and synchronous to clk.
 */
export class Controller extends Module {
  constructor(plan: Plan, levels?: Uint8Array) {
    super();
    const picture = levels && frameWords(plan, levels);
    const memory = this.instance("frame_memory", buildMemory(plan, picture));
    const [cycleEnds, displayIsOn] = [this.wire("cycle_ends"), this.wire("display_is_on")];
    const input = INPUT_BUILDERS[plan.input.kind]({ top: this, plan, memory, cycleEnds, displayIsOn, picture });
    const awake = input.awake ?? constant(true);
    const power = plan.power && this.instance("power", new PowerSequencer(plan.power, plan.pins), { awake });
    const allowed = awake.and(input.displayOn ?? true, power?.displayAllowed ?? true);

    const reset = power ? this.wire("scan_rst", this.rst.or(power.holdScan)) : this.rst;
    const { sequencer, pins } = this.within(this.domain({ clock: this.clk, reset }), () =>
      placeScan(this, plan, memory.scan, input, allowed, memory.write),
    );
    cycleEnds.set(sequencer.cycleEnds);
    displayIsOn.set(pins.displayIsOn);
    for (const pin of [...pins.pins, ...(power?.pins ?? []), ...memory.pins]) this.expose(pin);
  }
}
