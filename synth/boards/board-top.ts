import { type Pad, SDRAM_CLOCK } from "../../boards/pads.js";
import {
  constant,
  type Design,
  Extern,
  Module,
  pack,
  ResetSynchronizer,
  type Signal,
  Synchronizer,
  type Value,
} from "../../hdl/index.js";
import type { Cells, PllRequest } from "../families/flow.js";
import { PanelGuard, type PanelOptions } from "./panel-guard.js";

/** An output that never changes. */
export interface TiedPin {
  readonly name: string;
  readonly level: 0 | 1;
  readonly reason: string;
}

export interface BoardTopOptions {
  readonly design: Design;
  readonly cells: Cells;
  /** The design's ports that go to pins. */
  readonly pads: readonly Pad[];
  readonly pll?: PllRequest;
  /** The names for the PLL's clock, under `clk`, and for inputs on pins that lead straight to a global net. */
  readonly clockNets: ReadonlyMap<string, string>;
  /** The level of the board's button while it is held, if the design has a use for it. */
  readonly buttonPressed?: 0 | 1;
  readonly panel?: PanelOptions;
  readonly tied: readonly TiedPin[];
}

export const buttonPort = (pressed: 0 | 1): string => (pressed ? "button" : "button_n");

/** Block RAM reads wrongly for some microseconds after configuration; 4096 clocks outlast that at any speed. */
const RESET_BITS = 12;

/** Puts a design on a board: its clock, a power-on reset, the button, and its pads. `clk` is the oscillator. */
export class BoardTop extends Module {
  private readonly inner: Readonly<Record<string, Signal>>;
  private readonly clock: Signal;

  constructor(private readonly options: BoardTopOptions) {
    super();
    const { design, cells, pads, pll, clockNets, tied } = options;
    const shapes = (direction: string): Record<string, number> =>
      Object.fromEntries(design.ports.filter((p) => p.direction === direction).map((p) => [p.name, p.width]));
    const core = new Extern<string>(design.top, {
      inputs: shapes("input"),
      outputs: shapes("output"),
      inouts: shapes("inout"),
    });
    this.inner = core.ports;
    const made = pll && cells.pll(this, pll);
    this.clock = made ? this.wire(clockNets.get("clk") as string, made.clock) : this.clk;

    this.within(this.domain({ clock: this.clock }), () => {
      this.instance("controller", core);
      const guard = this.runDesign(made?.locked);
      for (const pad of pads) this.connect(pad, guard?.pins.get(pad.name)?.guarded);
    });
    for (const { name, level, reason } of tied) this.output(name, constant(level, 1)).describe(reason);
  }

  /** Drives the design's clock, reset and `power_on`, and guards its panel. */
  private runDesign(locked?: Value): PanelGuard | undefined {
    const { design, panel, buttonPressed } = this.options;
    const input = (name: string): Signal | undefined =>
      design.ports.some((port) => port.name === name && port.direction === "input") ? this.inner[name] : undefined;
    // It rises with no clock, since a PLL that has lost its lock may give none.
    const clockLost = locked
      ? this.instance("lock", new ResetSynchronizer(), { foreign: this.wire("unlocked", locked.not()) }).synced
      : constant(false);
    const reset = this.wire("design_rst", this.powerOnReset(clockLost));
    const wanted = buttonPressed === undefined ? undefined : this.buttonIsReleased(buttonPressed);
    input("clk")?.set(this.clock);
    input("rst")?.set(reset);
    input("rst_n")?.set(reset.not());
    input("power_on")?.set(wanted ?? true);

    // A design with power_on runs the way down itself.
    const switched = wanted !== undefined && !input("power_on");
    if (!panel || !(switched || locked)) return undefined;
    const guard = this.within(this.domain({ clock: this.clock, reset }), () =>
      this.instance("guard", new PanelGuard({ ...panel, switched }), { clockLost }),
    );
    guard.wanted?.set(wanted ?? true);
    for (const [name, { driven }] of guard.pins) driven.set(this.inner[name]);
    return guard;
  }

  private buttonIsReleased(pressed: 0 | 1): Value {
    const button = this.input(buttonPort(pressed)).describe(
      `The board's button: ${pressed ? "high" : "low"} while it is held.`,
    );
    const foreign = pressed ? button.not() : button;
    return this.instance("button_sync", new Synchronizer(), { foreign }).synced;
  }

  private powerOnReset(clockLost: Value): Value {
    /** Clocks since the clock became steady. The first rise of its top bit ends the reset. */
    const age = this.reg("age", RESET_BITS + 1, { init: 0 });
    age.set(age.inc());
    this.when(clockLost, () => age.set(0));
    const resetting = this.reg("resetting", 1, { init: true });
    resetting.set(clockLost.or(resetting.and(age.msb.not())));
    return resetting;
  }

  /** Makes the port that `pad` stands for. `guarded` takes the place of the design's own output. */
  private connect(pad: Pad, guarded?: Value): void {
    const { design, cells, clockNets } = this.options;
    const { name, direction, width, split } = pad;
    const own = design.ports.find((port) => port.name === name);
    const doc = own?.doc ?? `The design's ${name}.`;
    if (split)
      this.tristate(
        this.inout(name, width).describe(`Driven by ${name}_out while ${name}_oe is high, and read as ${name}_in.`),
      );
    else if (!own)
      this.output(name, cells.invertedClockPad(this, this.clock)).describe(
        "The SDRAM's clock: it rises half a period after the controller's.",
      );
    else if (direction === "output") this.output(name, guarded ?? this.inner[name]).describe(doc);
    else {
      const pin = this[direction](name, width).describe(doc);
      const net = clockNets.get(name);
      this.inner[name].set(net && cells.globalInputPad ? this.wire(net, cells.globalInputPad(this, pin)) : pin);
    }
  }

  private tristate(bus: Signal): void {
    const [read, written, enables] = ["in", "out", "oe"].map((part) => this.inner[`${bus.name}_${part}`]);
    const levels = pack(
      bus.split().map((pin, bit) => {
        const enable = enables.bit(Math.floor((bit * enables.width) / bus.width));
        const request = { name: `${bus.name}_pad${bit}`, pin: pin as Signal, value: written.bit(bit), enable };
        return this.options.cells.tristatePad(this, request);
      }),
    );
    const clockedHere = bus.name === "sdram_data" && !this.inner[SDRAM_CLOCK];
    // The SDRAM's clock is this one upside down, so its data is steady at the falling edge.
    const falling = this.domain({ clock: this.clock, edge: "falling" });
    read.set(clockedHere ? this.within(falling, () => this.delay("sdram_data_caught", levels)) : levels);
  }
}
