import { placeDesign } from "../../generators/place-design.js";
import { type Design, elaborate, Module, pack, type Signal, type Value } from "../../hdl/index.js";
import { type PinRole, ROW_PINS } from "../../plan/pins.js";
import type { Plan } from "../../plan/plan.js";
import type { Rule } from "../chips/chips.js";
import { CHIPS } from "../chips/index.js";
import type { SimDesign } from "../simulator.js";
import type { ControllerPorts, Stimulus } from "../stimulus/stimulus.js";
import { CONTROL_WIDTH } from "./control.js";

export type FieldName = PinRole | "time" | "reset" | "dataChanged" | "rowsChanged" | "broken";

/** Where each field lies in a pin event. One that the design lacks has no bits. */
export type EventLayout = Readonly<Partial<Record<FieldName, { readonly low: number; readonly width: number }>>>;

const TIME_BITS = 32;

/** The controller, the chips round it, and a recorder that reports every change on the panel's pins. */
class Harness extends Module {
  readonly layout: EventLayout;
  readonly eventBits: number;
  readonly rules: readonly Rule[];

  constructor(plan: Plan, design: Design, stimulus: Stimulus) {
    super();
    const controller = placeDesign(this, "controller", design);
    const free = new Set(Object.keys(controller));
    const watch = (name: string): Signal => controller[name];
    const ports: ControllerPorts = { watch, take: (name) => (free.delete(name) ? watch(name) : missing(name)) };

    const control = this.input("control", CONTROL_WIDTH);
    const [reset, watching, powerOn] = control.split();
    const rules = this.within(this.domain({ clock: this.clk, reset: this.wire("reset", reset) }), () => {
      ports.take("clk").set(this.clk);
      ports.take("rst").set(reset);
      if (plan.power?.control) ports.take("power_on").set(powerOn);
      stimulus.place?.(this, ports);
      return CHIPS[plan.memory.kind].place?.(this, ports, plan) ?? [];
    });
    const lost = free.has("data_lost")
      ? [{ broken: watch("data_lost"), message: "data_lost rose: the memory did not keep up with the input" }]
      : [];
    this.rules = [...rules, ...lost];
    for (const name of free) this.expose(watch(name));

    const pins = new Map(
      plan.pins.map(({ role, name, activeLow }) => [role, activeLow ? watch(name).not() : watch(name)]),
    );
    const group = (roles: readonly PinRole[]): Value => pack(roles.flatMap((role) => pins.get(role) ?? []));
    const changed = (name: string, now: Value): Value => now.ne(this.delay(name, now));
    const broken = pack(this.rules.map((rule) => rule.broken.and(reset.not())));
    const levels: [FieldName, Value][] = [["reset", reset], ["broken", broken], ...pins];
    const time = this.reg("now", TIME_BITS, { init: 0 });
    time.set(time.inc());
    this.output("control_ends", time.eq(this.input("control_until", TIME_BITS)));
    const watched = this.delay("watched", watching, { init: false });
    const fields: [FieldName, Value][] = [
      ["time", time],
      ["dataChanged", watched.and(changed("last_data", group(["data", "lowerData"])))],
      ["rowsChanged", watched.and(changed("last_rows", group(ROW_PINS)))],
      ...levels,
    ];
    const event = this.output("pin_event", pack(fields.map(([, value]) => value)));
    this.output(
      "pin_event_valid",
      watching.and(watched.not().or(changed("last_levels", pack(levels.map(([, value]) => value))))),
    );

    let low = 0;
    this.layout = Object.fromEntries(
      fields.map(([name, { width }]) => {
        low += width;
        return [name, { low: low - width, width }];
      }),
    );
    this.eventBits = event.width;
  }
}

function missing(port: string): never {
  throw new Error(`The controller has no free port "${port}".`);
}

export interface Rig {
  /** The harness and its chip models, without the controller. */
  readonly harness: Design;
  readonly bench: Omit<SimDesign, "waveform">;
  readonly layout: EventLayout;
  readonly eventBits: number;
  readonly rules: readonly string[];
}

/** Every simulator runs this one harness. `bench.sources` lacks only the controller's own Verilog. */
export function buildRig(plan: Plan, design: Design, stimulus: Stimulus): Rig {
  const module = new Harness(plan, design, stimulus);
  const harness = elaborate(module, { name: `${design.top}_harness` });
  const { layout, eventBits, rules } = module;
  const main = {
    name: "clk",
    drives: [
      { name: "control", width: CONTROL_WIDTH },
      { name: "control_until", width: TIME_BITS },
    ],
    advanceWhen: "control_ends",
    samples: [{ name: "pin_event", width: eventBits }],
    sampleWhen: "pin_event_valid",
  };
  const sources = { ...CHIPS[plan.memory.kind].primitives?.(plan), ...harness.files };
  return {
    harness,
    bench: { sources, top: harness.top, clocks: [main, ...stimulus.clocks] },
    layout,
    eventBits,
    rules: rules.map(({ message }) => message),
  };
}
