/** Records the signals that close the drivers' analog switches. */
import { columnPort, GROUNDED_PORT, ROW_SWITCHES, rowPort } from "../../generators/drivers/panel-module.js";
import type { Design, Module, Value } from "../../hdl/index.js";
import type { Plan } from "../../plan/plan.js";
import type { SimClock } from "../simulator.js";
import { RESET_CLOCKS } from "../stimulus/stimulus.js";

export const [TIME, DISPLAY_ON] = ["switch_time", "switch_display_on"];
const CHANGED = "switches_changed";

export function columnPorts({ drivers }: Plan): string[] {
  return (drivers?.columnSwitches ?? []).map(columnPort);
}

export function switchPorts(plan: Plan): string[] {
  return [GROUNDED_PORT, ...columnPorts(plan), ...ROW_SWITCHES.map(rowPort)];
}

/** Give it the period of `clk`. The harness must bring out the module's switch ports under their own names. */
export function switchClock(plan: Plan, { ports }: Design): SimClock {
  const switches = switchPorts(plan).flatMap((name) => ports.filter((port) => port.name === name));
  const samples = [{ name: TIME, width: 32 }, { name: DISPLAY_ON, width: 1 }, ...switches];
  return {
    name: "switch_pace",
    drives: [],
    samples: samples.map(({ name, width }) => ({ name, width })),
    sampleWhen: CHANGED,
  };
}

/** Takes a sample as the first reset ends, and then on every clock on which a switch has moved. */
export function placeSwitchRecorder(harness: Module, plan: Plan, port: (name: string) => Value): void {
  const time = harness.outputReg(TIME, 32, { init: 0 });
  time.set(time.inc());
  const inverted = plan.pins.some(({ role, activeLow }) => role === "displayOn" && activeLow);
  const displayOn = harness.output(DISPLAY_ON, port("disp_on").xor(inverted));
  const moves = [displayOn, ...switchPorts(plan).map(port)].map((now, index) =>
    now.ne(harness.delay(`switches_before${index}`, now)),
  );
  harness.output(CHANGED, time.ge(RESET_CLOCKS).and(time.eq(RESET_CLOCKS).or(...moves)));
}

/** One sample of the switches. */
export class Switches {
  constructor(
    private readonly row: Uint32Array,
    private readonly places: ReadonlyMap<string, { readonly at: number; readonly width: number }>,
  ) {}

  words(name: string): Uint32Array {
    const { at = 0, width = 0 } = this.places.get(name) ?? {};
    return this.row.subarray(at, at + Math.ceil(width / 32));
  }

  differFrom(other: Switches, names: readonly string[]): boolean {
    return names.some((name) => this.words(name).some((word, index) => word !== other.words(name)[index]));
  }

  /** The numbers of a port's high bits. */
  closed(name: string): number[] {
    const found: number[] = [];
    for (const [index, word] of this.words(name).entries())
      for (let rest = word; rest !== 0; rest &= rest - 1) found.push(32 * index + 31 - Math.clz32(rest & -rest));
    return found;
  }

  /** The first electrode that does not have exactly one of these switches closed, or -1. */
  misconnected(names: readonly string[]): number {
    const closures = new Uint8Array(this.places.get(names[0])?.width ?? 0);
    for (const name of names) for (const electrode of this.closed(name)) closures[electrode]++;
    return closures.findIndex((count) => count !== 1);
  }
}
