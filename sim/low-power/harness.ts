import { placeDesign } from "../../generators/place-design.js";
import { cat, type Design, elaborate, Module, type Operand, popCount, type Signal } from "../../hdl/index.js";
import { lowPowerOf } from "../../plan/low-power.js";
import type { Plan } from "../../plan/plan.js";
import { placeSwitchRecorder, switchClock, switchPorts } from "../drivers/switches.js";
import type { ClockRun, SimClock, SimDesign } from "../simulator.js";
import { clockPeriodPs, periodPs, RESET_CLOCKS } from "../stimulus/stimulus.js";
import { type HostTape, TARGETS } from "./script.js";

/** Sampled while the line clock is high. All but the first two are totals since reset. */
export const TICK_FIELDS = [
  "tick_time",
  "speed",
  "fast_edges",
  "shift_pulses",
  "data_toggles",
  "read_pulses",
  "late_pulses",
] as const;
export type TickField = (typeof TICK_FIELDS)[number];

const HOST_FIELDS = ["due_cycle", "write_target", "write_address", "write_data"] as const;

/** The module, an oscillator that can be stopped, a host with its video memory, and counters on the wires between them. */
class LowPowerHarness extends Module {
  private readonly module: Readonly<Record<string, Signal>>;
  private readonly reset: Signal;

  constructor(plan: Plan, design: Design) {
    super();
    this.module = placeDesign(this, "panel_module", design);
    this.reset = this.input("reset");
    this.module.clk.set(this.clk);
    this.module.rst.set(this.reset);
    this.within(this.domain({ clock: this.clk }), () => {
      for (const name of [...switchPorts(plan), "line_clk"]) this.expose(this.module[name]);
      placeSwitchRecorder(this, plan, (name) => this.module[name]);
      const time = this.outputReg("tick_time", 32, { init: 0 });
      time.set(time.inc());
      this.output("speed", this.module.fast_speed.extend(32));
      this.placeHost(plan);
    });
    this.placeCounters(this.placeOscillator());
  }

  /** Gives the free-running clock behind it. */
  private placeOscillator(): Signal {
    const [source, neverStops] = [this.input("oscillator"), this.input("never_stops")];
    const runs = this.within(this.domain({ clock: source, edge: "falling" }), () =>
      this.delay("oscillating", neverStops.or(this.module.fast_en.and(this.reset.not())), { init: false }),
    );
    this.module.fast_clk.set(source.and(runs));
    return source;
  }

  private placeHost(plan: Plan): void {
    const { module } = this;
    const { busBits, addressBits, watchesBus } = lowPowerOf(plan);
    const cyclesBegun = this.reg("cycles_begun", 32, { init: 0 });
    this.when(this.reset.not().and(module.frame, module.line_clk), () => cyclesBegun.set(cyclesBegun.inc()));

    const clock = this.input("host_clk");
    const [dueCycle, target, address, data] = HOST_FIELDS.map((name) => this.input(name, 32));
    const memory = this.memory("video_memory", { width: busBits, depth: 2 ** addressBits, dualClock: true });
    this.within(this.domain({ clock }), () => {
      const due = this.output(
        "host_due",
        this.delay("cycles_seen", cyclesBegun, { init: 0, crossing: true }).gt(dueCycle),
      );
      const draws = due.and(target.eq(TARGETS.videoMemory));
      this.when(draws, () => memory.write(address.truncate(addressBits), data.truncate(busBits)));
      if (watchesBus) {
        module.bus_write.set(draws);
        module.bus_address.set(address.truncate(addressBits));
      }
      module.host_write.set(due.and(target.eq(TARGETS.register)));
    });
    module.host_clk.set(clock);
    module.host_address.set(address.truncate(module.host_address.width));
    module.host_data.set(data.truncate(module.host_data.width));
    const onRead = this.domain({ clock: this.wire("read_clock", module.vram_clk) });
    module.vram_data.set(this.within(onRead, () => memory.read("video_word", module.vram_address)));
  }

  /** Pulses are counted on the clocks themselves, so that a glitch counts too. */
  private placeCounters(oscillator: Signal): void {
    const { fast_clk, col_clk, vram_clk, col_data, write_line, line_clk } = this.module;
    const count = (name: TickField, source: Signal, amount: () => Operand = () => 1): void => {
      const clock = this.wire(`${name}_clock`, source);
      this.within(this.domain({ clock, reset: this.reset, asyncReset: true, edge: "falling" }), () => {
        const total = this.outputReg(name, 32, { reset: 0, crossing: true });
        total.set(total.inc(amount()));
      });
    };
    count("fast_edges", fast_clk);
    count("shift_pulses", col_clk);
    count("read_pulses", vram_clk);
    count("late_pulses", col_clk, () => line_clk);
    const bus = write_line ? cat(write_line, col_data) : col_data;
    count("data_toggles", oscillator, () => popCount(bus.xor(this.delay("bus_before", bus, { reset: 0 }))));
  }
}

/** Its clocks are `clk`, the switch recorder's, the oscillator and the host's. It lacks only the module's own Verilog. */
export function buildBench(plan: Plan, module: Design): { harness: Design; bench: Omit<SimDesign, "waveform"> } {
  const harness = elaborate(new LowPowerHarness(plan, module), { name: `${module.top}_harness` });
  const words = (names: readonly string[]): SimClock["drives"] => names.map((name) => ({ name, width: 32 }));
  const bench = {
    top: harness.top,
    sources: harness.files,
    clocks: [
      { name: "clk", drives: [{ name: "reset", width: 1 }], samples: words(TICK_FIELDS), sampleWhen: "line_clk" },
      switchClock(plan, module),
      { name: "oscillator", drives: [{ name: "never_stops", width: 1 }], samples: [] },
      { name: "host_clk", drives: words(HOST_FIELDS), samples: [], advanceWhen: "host_due" },
    ],
  };
  return { harness, bench };
}

/** What to play on each of the bench's clocks. A `freeRunning` oscillator ignores `fast_en`. */
export function clockRuns(plan: Plan, host: HostTape, freeRunning: boolean = false): ClockRun[] {
  return [
    { periodPs: clockPeriodPs(plan), tape: new Uint32Array(RESET_CLOCKS + 1).fill(1, 0, RESET_CLOCKS) },
    { periodPs: clockPeriodPs(plan), tape: new Uint32Array() },
    { periodPs: periodPs(plan, lowPowerOf(plan).fastHz), tape: Uint32Array.of(Number(freeRunning)) },
    { periodPs: periodPs(plan, host.writesPerCycle * plan.refreshHz), tape: host.tape },
  ];
}
