import type { Config } from "../../config/schema.js";
import { bitsFor, cat, constant, counter, mux, type Signal, select, type Value } from "../../hdl/index.js";
import type { SdramPlan } from "../../plan/memory/sdram.js";
import { upTo } from "../../plan/numbers.js";
import { ChipModel, type Limit, limitsOf } from "./chip-model.js";
import type { Chips, Rule } from "./chips.js";

type SdramChip = Config["memory"]["sdram"];

export interface SdramOptions {
  readonly clockHz: number;
  readonly chip: SdramChip;
  /** The words that are used, counted through the columns, then the banks, then the rows. */
  readonly words: number;
}

/** RAS, CAS and WE, from the top bit down, while CS is low. */
const COMMAND_CODES = {
  mode: 0b000,
  refresh: 0b001,
  precharge: 0b010,
  active: 0b011,
  write: 0b100,
  read: 0b101,
  terminate: 0b110,
} as const;

type Commands = Record<keyof typeof COMMAND_CODES | "any", Value>;

const ALL_BANKS_BIT = 10;
const LONGEST_LATENCY = 3;
const REFRESHES_BEFORE_USE = 2;
const LONGEST_OPEN: Limit = { key: "the longest tRAS in ns", ns: 100_000 };

/**
 * A single-data-rate SDRAM on the controller's clock, with the rules of Micron's MT48LC16M16A2. It knows bursts of one
 * word, with no auto precharge. Except on the one clock that the CAS latency names, it gives the wrong word.
 */
export class SdramModel extends ChipModel {
  /** By the names of the controller's ports. */
  readonly pins: Readonly<Record<string, Signal>>;
  private readonly limit: (key: keyof SdramChip) => Limit;

  constructor({ clockHz, chip, words }: SdramOptions) {
    super(clockHz);
    this.limit = limitsOf("sdram", chip);
    const pin = (name: string, width: number = 1): Signal => this.input(`sdram_${name}`, width);
    const [cke, cs, ras, cas, we, driven] = ["cke", "cs_n", "ras_n", "cas_n", "we_n", "data_oe"].map((name) =>
      pin(name),
    );
    const [bank, address] = [pin("bank", chip.bankBits), pin("address", chip.rowBits)];
    const [mask, written] = [pin("dqm", chip.dataBits / 8), pin("data_out", chip.dataBits)];
    const selected = this.delay("clock_enabled", cke, { reset: false }).and(cs.not());
    const code = cat(ras, cas, we);
    const command = Object.fromEntries([
      ...Object.entries(COMMAND_CODES).map(([name, bits]) => [
        name,
        this.wire(`is_${name}`, selected.and(code.eq(bits))),
      ]),
      ["any", this.wire("is_command", selected.and(code.all().not()))],
    ]) as Commands;

    const row = this.checkBanks(command, bank, address);
    const latency = this.checkSetUp(command, address, chip, clockHz);
    const cells = this.memory("cells", { width: chip.dataBits, depth: words });
    const index = this.wire("index", cat(row, bank, address.truncate(chip.columnBits)).resize(bitsFor(words - 1)));
    this.when(command.write, () => cells.write(index, written));
    const late = (name: string, value: Value): Value => {
      const stages = [value];
      for (const clocks of upTo(LONGEST_LATENCY))
        stages.push(this.delay(`${name}${clocks}`, stages[clocks], { reset: 0 }));
      return select(latency, stages);
    };
    const outputs = this.wire("outputs", late("read", command.read));
    const word = this.wire("word", late("word", mux(command.read, cells.at(index), 0)));
    const output = this.output("sdram_data_in", mux(outputs, word, word.not()));
    const pins = [cke, cs, ras, cas, we, driven, bank, address, mask, written, output];
    this.pins = Object.fromEntries(pins.map((each) => [each.name, each]));

    const accesses = command.read.or(command.write);
    const unknown = command.terminate.or(accesses.and(address.bit(ALL_BANKS_BIT).or(mask.any())));
    this.rule(
      "unknown",
      unknown,
      "the SDRAM got a masked access, an auto precharge or a BURST TERMINATE, which its model lacks",
    );
    this.rule("undriven", command.write.and(driven.not()), "the SDRAM got a WRITE with its data pins not driven");
    const releasing = outputs.or(this.delay("output_before", outputs, { reset: false }));
    this.rule("contention", driven.and(releasing), "the SDRAM's data pins were driven with no free clock after a read");
  }

  private check(name: string, broken: (limit: Limit) => Value, fault: string, key: keyof SdramChip): void {
    this.timingRule(name, broken(this.limit(key)), `the SDRAM's ${fault}`, this.limit(key));
  }

  /** Gives the row that is open in the bank that is addressed. */
  private checkBanks(command: Commands, bank: Value, address: Value): Value {
    const banks = upTo(2 ** bank.width).map((index) => {
      const chosen = bank.eq(index);
      // At power-up any bank may be open.
      const open = this.reg(`open${index}`, 1, { reset: true });
      const used = this.delay(`used${index}`, true, { enable: command.active.and(chosen), reset: false });
      const opens = command.active.and(chosen);
      const closes = command.precharge.and(chosen.or(address.bit(ALL_BANKS_BIT)), open);
      this.when(opens.or(closes), () => open.set(opens));
      const writes = command.write.and(chosen);
      return {
        ...{ open, used, opens, closes },
        accessed: command.read.or(command.write).and(chosen),
        needsIdle: opens.or(command.refresh, command.mode),
        row: this.delay(`row${index}`, address, { enable: opens, reset: 0 }),
        opened: this.stopwatch(`opened${index}`, opens),
        closed: this.stopwatch(`closed${index}`, closes),
        written: this.stopwatch(`written${index}`, writes),
      };
    });
    const inAny = (broken: (each: (typeof banks)[number]) => Value): Value => constant(false).or(...banks.map(broken));
    this.rule(
      "closed_bank",
      inAny((each) => each.accessed.and(each.open.not())),
      "the SDRAM got a READ or WRITE for a bank with no open row",
    );
    this.rule(
      "open_bank",
      inAny((each) => each.needsIdle.and(each.open)),
      "the SDRAM got an ACTIVE, a refresh or a mode while a row was open",
    );
    this.check(
      "early_access",
      (limit) => inAny((each) => each.accessed.and(each.opened.within(limit))),
      "tRCD was cut short",
      "rasToCasNs",
    );
    this.check(
      "short_precharge",
      (limit) => inAny((each) => each.needsIdle.and(each.closed.within(limit))),
      "tRP was cut short",
      "prechargeNs",
    );
    this.check(
      "short_ras",
      (limit) => inAny((each) => each.closes.and(each.opened.within(limit))),
      "tRAS was cut short",
      "rasNs",
    );
    this.check(
      "short_cycle",
      (limit) => inAny((each) => each.opens.and(each.opened.lastWithin(limit))),
      "tRC was cut short",
      "cycleNs",
    );
    this.check(
      "short_recovery",
      (limit) => inAny((each) => each.closes.and(each.written.within(limit))),
      "tWR was cut short",
      "writeRecoveryNs",
    );
    const tooLong = inAny((each) => each.open.and(each.used, each.opened.within(LONGEST_OPEN).not()));
    this.timingRule("long_ras", tooLong, "an SDRAM row stayed open too long", LONGEST_OPEN);
    return select(
      bank,
      banks.map(({ row }) => row),
    );
  }

  /** Start-up, the mode register and refresh. Gives the CAS latency that has been set. */
  private checkSetUp(command: Commands, address: Value, chip: SdramChip, clockHz: number): Value {
    const pause = counter(this, "pause", Math.ceil((chip.powerUpUs * clockHz) / 1e6 - 1e-9));
    const paused = this.delay("paused", true, { enable: pause.wraps, reset: false });
    const early = `the SDRAM got a command before its pause was over (memory.sdram.powerUpUs is ${chip.powerUpUs})`;
    this.rule("no_pause", command.any.and(paused.not()), early);
    const refreshes = counter(this, "first_refreshes", REFRESHES_BEFORE_USE, { step: command.refresh });
    const refreshed = this.delay("refreshed", true, { enable: refreshes.wraps, reset: false });
    const hasMode = this.delay("has_mode", true, { enable: command.mode, reset: false });
    const unready = command.active.and(refreshed.and(hasMode).not());
    this.rule("not_set_up", unready, "the SDRAM was used before it had two refreshes and its mode");

    const latency = address.slice(6, 4);
    const isPlain = address.slice(2, 0).eq(0).and(address.slice(8, 7).eq(0), latency.le(LONGEST_LATENCY));
    this.rule("other_mode", command.mode.and(isPlain.not()), "the SDRAM was set to a mode that its model lacks");
    const hurried = `the SDRAM was set to too short a CAS latency (memory.sdram.casLatency is ${chip.casLatency})`;
    this.rule("short_latency", command.mode.and(latency.lt(chip.casLatency)), hurried);
    const justSet = this.delay("mode_before", command.mode, { reset: false });
    this.rule("short_mode", command.any.and(justSet), "the SDRAM's tMRD of two clocks was cut short");

    const refreshing = this.stopwatch("refresh", command.refresh);
    this.check(
      "short_refresh",
      (limit) => command.any.and(refreshing.lastWithin(limit)),
      "tRFC was cut short",
      "refreshCycleNs",
    );
    const { refreshMs, refreshCommands = 2 ** chip.rowBits } = chip;
    const missed = this.missesRefresh(
      command.refresh.and(hasMode),
      refreshCommands,
      (refreshMs * clockHz) / 1000,
      hasMode,
    );
    this.rule("missed_refresh", missed, `an SDRAM row missed its refresh (memory.sdram.refreshMs is ${refreshMs})`);
    return this.delay("latency", latency.truncate(2), { enable: command.mode, reset: LONGEST_LATENCY });
  }
}

export const SDRAM_CHIPS: Chips = {
  place(harness, ports, { clockHz, config, memory }): readonly Rule[] {
    const chip = new SdramModel({ clockHz, chip: config.memory.sdram, words: (memory as SdramPlan).packing.words });
    const pins = Object.fromEntries(Object.keys(chip.pins).map((name) => [name, ports.take(name)]));
    return harness.instance("sdram", chip, { pins }).rules;
  },
};
