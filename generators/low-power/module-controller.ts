import { Module, mux, type Value } from "../../hdl/index.js";
import { lowPowerOf } from "../../plan/low-power.js";
import { widthFor } from "../../plan/numbers.js";
import type { Plan } from "../../plan/plan.js";
import { BusWatcher } from "./bus-watcher.js";
import { Dma } from "./dma.js";
import { GrayLines } from "./gray-lines.js";
import { HostRegisters } from "./host-registers.js";
import { LineFlags } from "./line-flags.js";
import { Standby } from "./standby.js";
import { TimingGenerator } from "./timing.js";

/**
 * The controller of a low-power module (US 2002/0011994). clk is the slow clock, which only marks time for the drivers.
 * The fast clock runs while a changed line goes from the host's video memory to the X drivers' RAM. rst is active high
 * and synchronous to clk.
 */
export class ModuleController extends Module {
  constructor(plan: Plan) {
    super();
    const { panel, rows, gray, sequence } = plan;
    const lowPower = lowPowerOf(plan);
    const { tickClocks, ticksPerSlot, banks, busBits, columnBits, addressBits, wordsPerLine } = lowPower;
    const picture = { rows: panel.rows, addressBits, wordsPerLine };
    /** The clock on which a line is sent. While fast_en is low, its oscillator may finish its pulse and rest low. */
    const fastClock = this.input("fast_clk");
    /** The host's writes are taken on its rising edge. It may stop from one edge after the last. */
    const hostClock = this.input("host_clk");
    // Those clocks may be stopped during a reset, so their registers are reset with no clock, from a glitch-free copy.
    const resetCopy = this.reg("rst_copy");
    resetCopy.set(this.rst);
    const [onFast, onHost] = [fastClock, hostClock].map((clock) =>
      this.domain({ clock, reset: resetCopy, asyncReset: true }),
    );

    const timing = this.instance(
      "timing",
      new TimingGenerator({
        ...{ tickClocks, ticksPerSlot, banks, visits: sequence.visits, groups: rows.stepsPerScan, rows: panel.rows },
        grayCycles: gray.phases * sequence.cyclesPerPhase,
        inversion: sequence,
      }),
    );
    const host = this.within(onHost, () => this.instance("host", new HostRegisters(picture)));
    const [, , data] = [host.write, host.address, host.data].map((port) => this.expose(port));
    let marks: Value = host.marks;
    let markedLine = data.truncate(widthFor(panel.rows - 1));
    if (lowPower.watchesBus) {
      const watcher = this.instance("bus_watcher", new BusWatcher(picture), { start: host.start });
      for (const port of [watcher.write, watcher.address]) this.expose(port);
      [marks, markedLine] = [marks.or(watcher.marks), mux(watcher.marks, watcher.line, markedLine)];
    }
    const flags = this.instance("flags", new LineFlags(panel.rows), {
      ...{ hostClock, marks, markedLine },
      line: timing.line,
      looks: timing.rises.and(timing.sendable),
    });
    const standby = this.instance("standby", new Standby({ ...picture, banks }), { host, timing });
    flags.clears.set(standby.sends);
    host.startSeen.set(standby.startSeen);
    const { request, lineAddress } = standby;
    const pattern = gray.phases > 1 ? gray.frc : undefined;
    const grayDots = pattern && { pattern, channels: panel.channels, lanes: panel.lanes, columnBits };
    const bus = { gray: grayDots, lanes: panel.lanes, busWords: panel.busWords, busBits, addressBits, wordsPerLine };
    const dma = this.within(onFast, () => this.instance("dma", new Dma(bus), { request, lineAddress }));
    let outOfDate: Value = flags.changed;
    if (pattern) {
      const { lineClock, rises, line, sendable, cycleEnds } = timing;
      const options = { pattern, cyclesPerPhase: sequence.cyclesPerPhase, rows: panel.rows };
      const grayLines = this.instance("gray_lines", new GrayLines(options), {
        ...{ lineClock, rises, line, sendable, cycleEnds },
        sends: standby.sends,
        sentGray: dma.sentGray,
      });
      dma.linePhase.set(grayLines.linePhase);
      outOfDate = outOfDate.or(grayLines.hasGray);
    }
    standby.changed.set(outOfDate);

    for (const port of [dma.fastEnable, host.speed, dma.readClock, dma.address, dma.word]) this.expose(port);
    const field = lowPower.scanStart === "field" ? [timing.field] : [];
    const scanPins = [timing.lineClock, timing.frame, ...field, timing.polarity];
    for (const pin of [dma.data, dma.shiftClock, ...scanPins, standby.writeLine, standby.displayOn]) this.expose(pin);
  }
}
