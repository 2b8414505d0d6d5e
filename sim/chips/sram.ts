import type { Config } from "../../config/schema.js";
import { bitsFor, mux, type Signal, type Value } from "../../hdl/index.js";
import type { SramPlan } from "../../plan/memory/sram.js";
import { ChipModel, limitsOf } from "./chip-model.js";
import type { Chips, Rule } from "./chips.js";

export interface SramOptions extends Pick<SramPlan, "addressBits" | "words"> {
  readonly clockHz: number;
  readonly chip: Config["memory"]["sram"];
  /** WE is seen in both halves of a clock. That slows a simulation, so it is done only where WE needs it. */
  readonly watchesBothEdges?: boolean;
}

/** An asynchronous SRAM. Until its access time is over, it gives the wrong word. */
export class SramModel extends ChipModel {
  /** By the names of the controller's ports. */
  readonly pins: Readonly<Record<string, Signal>>;

  constructor({ clockHz, chip, addressBits, words, watchesBothEdges }: SramOptions) {
    super(clockHz);
    const { dataBits } = chip;
    const [access, pulse, release] = (["accessNs", "writePulseNs", "releaseNs"] as const).map(limitsOf("sram", chip));
    const [address, written] = [this.input("sram_address", addressBits), this.input("sram_data_out", dataBits)];
    const [driven, ce, oe, we] = ["data_oe", "ce_n", "oe_n", "we_n"].map((name) => this.input(`sram_${name}`));
    const [reading, writing] = [this.wire("reading", ce.or(oe).not().and(we)), this.wire("writing", ce.or(we).not())];
    const [read, write] = [this.edges("reading", reading, false), this.edges("writing", writing, false)];
    const moves = this.changes("address", address);
    const accessed = this.stopwatch("access", moves.or(read.rises));

    const cells = this.memory("cells", { width: dataBits, depth: words });
    const index = address.resize(bitsFor(words - 1));
    this.when(writing, () => cells.write(index, written));
    const word = this.wire("word", cells.at(index));
    const output = this.output("sram_data_in", mux(reading.and(accessed.reaches(access)), word, word.not()));
    this.pins = Object.fromEntries([address, written, driven, ce, oe, we, output].map((pin) => [pin.name, pin]));

    const readEnds = read.falls.or(reading.and(moves, read.rises.not()));
    const dataSet = this.stopwatch("data", this.changes("data", written).or(driven.not(), write.rises));
    const released = this.stopwatch("read", read.falls);
    this.timingRule("short_read", readEnds.and(accessed.lastWithin(access)), "an SRAM read was too short", access);
    const writingAtFirst = watchesBothEdges ? this.firstHalf("writing_at_first", writing) : writing;
    // A WE that is still low in the first half of the clock has had half a clock more with its address.
    const halfLess = { ...access, ns: access.ns - this.periodPs / 2000 };
    const isShort = mux(writingAtFirst, accessed.within(halfLess), accessed.within(access));
    this.timingRule("short_write", write.falls.and(isShort), "an SRAM write was too short", access);
    const brief = "the SRAM's WE was low too briefly, with the data steady";
    this.timingRule("short_pulse", write.falls.and(dataSet.within(pulse)), brief, pulse);
    this.timingRule(
      "contention",
      driven.and(reading.or(released.within(release))),
      "the SRAM's data pins were driven from both ends",
      release,
    );
    const drove = this.delay("driven_before", driven, { reset: false });
    this.rule("no_turnaround", read.rises.and(drove), "the SRAM's OE fell on the edge that let go of the data pins");
    this.rule("moved", moves.and(writingAtFirst), "the SRAM's address changed while WE was low");
  }

  /** What `value` was in the first half of this clock. Everything else is seen as it is in the second. */
  private firstHalf(name: string, value: Value): Value {
    const onFall = this.domain({ clock: this.clk, edge: "falling" });
    return this.within(onFall, () => this.delay(name, value, { init: false }));
  }
}

export const SRAM_CHIPS: Chips = {
  place(harness, ports, { clockHz, config, memory }): readonly Rule[] {
    const { addressBits, words, writeAccess } = memory as SramPlan;
    const watchesBothEdges = writeAccess.halfClockLate;
    const chip = new SramModel({ clockHz, chip: config.memory.sram, addressBits, words, watchesBothEdges });
    const pins = Object.fromEntries(Object.keys(chip.pins).map((name) => [name, ports.take(name)]));
    return harness.instance("sram", chip, { pins }).rules;
  },
};
