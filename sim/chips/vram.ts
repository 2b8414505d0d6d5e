import type { Config } from "../../config/schema.js";
import { bitsFor, cat, counter, mux, pack, type Signal, select, type Value } from "../../hdl/index.js";
import { type VramPlan, WAKE_CYCLES } from "../../plan/memory/vram.js";
import { upTo } from "../../plan/numbers.js";
import { ChipModel, COUNT_BITS, type Edges, type Limit, limitsOf, type Stopwatch } from "./chip-model.js";
import type { Chips, Rule } from "./chips.js";

interface Strobe extends Edges {
  readonly fell: Stopwatch;
}

type VramChip = Config["memory"]["vram"];

export interface VramOptions {
  readonly clockHz: number;
  readonly chip: VramChip;
  readonly wordBits: number;
  /** The words that are used. */
  readonly words: number;
  readonly serialBits: number;
}

/** The VRAMs that share a CAS, as one wide chip. Until an access time is over, it gives the wrong word. */
export class VramModel extends ChipModel {
  readonly address: Signal;
  readonly ras: Signal;
  readonly cas: Signal;
  readonly we: Signal;
  readonly dt: Signal;
  readonly sc: Signal;
  readonly written: Signal;
  /** The controller drives the data pins. */
  readonly driven: Signal;
  readonly read: Signal;
  readonly serial: Signal;
  private readonly limit: (key: keyof VramChip) => Limit;

  constructor(options: VramOptions) {
    super(options.clockHz);
    const { chip, wordBits, words, serialBits } = options;
    this.limit = limitsOf("vram", chip);
    this.address = this.input("address", Math.max(chip.rowBits, chip.columnBits));
    [this.ras, this.cas, this.we, this.dt] = ["ras_n", "cas_n", "we_n", "dt_n"].map((name) => this.input(name));
    [this.sc, this.driven, this.written] = [this.input("sc"), this.input("driven"), this.input("written", wordBits)];
    const [ras, cas] = [this.strobe("ras", this.ras), this.strobe("cas", this.cas)];
    const sc = this.edges("sc", this.sc, false);
    const clocked = this.stopwatch("sc", sc.rises);

    const atRas = (name: string, value: Value): Value => this.delay(name, value, { enable: ras.falls, reset: 0 });
    const refresh = atRas("refresh", this.cas.not());
    const transfer = atRas("transfer", this.cas.and(this.dt.not()));
    const addressed = this.wire("addressed", cas.falls.and(this.ras.not()));
    const row = atRas("row", this.address.truncate(chip.rowBits));
    const place = this.wire("place", cat(row, this.address.truncate(chip.columnBits)));
    const writes = this.wire("writes", addressed.and(transfer.not(), this.we.not()));
    const loads = this.wire("loads", addressed.and(transfer));

    const cells = this.memory("cells", { width: wordBits, depth: 2 ** bitsFor(words - 1) });
    const cell = (at: Value): Value => cells.at(at.resize(cells.addressWidth));
    this.when(writes, () => cells.write(place.resize(cells.addressWidth), this.written));
    const word = this.wire("word", cell(mux(addressed, place, this.delay("opened", place, { enable: addressed }))));
    const outputs = this.wire("outputs", this.ras.or(this.cas, this.dt, refresh, transfer).not().and(this.we));
    const settled = ras.fell.reaches(this.limit("rasNs")).and(cas.fell.reaches(this.limit("casNs")));
    this.read = this.output("read", mux(outputs, mux(settled, word, word.not()), 0));

    const shifted = this.serialRegister({ place, writes, loads, shifts: sc.rises, serialBits }, cell);
    this.serial = this.output("serial", mux(clocked.reaches(this.limit("serialNs")), shifted, shifted.not()));

    this.checkStrobes(ras, cas, addressed);
    this.checkRefresh(options, ras.falls.and(this.cas.not()), addressed);
    const loading = this.stopwatch("load", ras.rises.and(transfer));
    const busy = this.ras.not().and(mux(ras.falls, this.dt.not(), transfer));
    const serial = this.limit("serialNs");
    this.timingRule("fast_sc", sc.rises.and(clocked.lastWithin(serial)), "the VRAM's SC was too fast", serial);
    this.timingRule(
      "early_sc",
      sc.rises.and(busy.or(loading.within(serial))),
      "the VRAM's SC rose too close to a transfer",
      serial,
    );
    this.rule(
      "masked",
      ras.falls.and(this.we.not()),
      "the VRAM's WE was low as RAS fell, which asks for another cycle",
    );
    this.rule(
      "contention",
      outputs.and(this.driven).or(writes.and(this.driven.not())),
      "the VRAM's data pins were driven from both ends, or from neither",
    );
  }

  private strobe(name: string, pin: Value): Strobe {
    const edges = this.edges(name, pin, true);
    return { ...edges, fell: this.stopwatch(`${name}_fell`, edges.falls) };
  }

  /**
   * A row cannot be copied in one clock here. So the register reads the cells themselves, and a word that is written
   * after the transfer leaves its old value behind, marked with the transfer's number.
   */
  private serialRegister(
    {
      place,
      writes,
      loads,
      shifts,
      serialBits,
    }: Record<"place" | "writes" | "loads" | "shifts", Value> & { serialBits: number },
    cell: (at: Value) => Value,
  ): Value {
    const depth = 2 ** serialBits;
    const old = this.memory("old_words", { width: this.written.width, depth });
    const marks = this.memory("old_marks", { width: COUNT_BITS, depth, init: [] });
    const number = this.reg("transfer_number", COUNT_BITS, { init: 1 });
    const source = this.reg("source", place.width - serialBits, { init: 0 });
    const tap = this.reg("tap", serialBits, { init: 0 });
    const offset = place.truncate(serialBits);
    this.when(writes.and(place.shr(serialBits).eq(source), marks.at(offset).ne(number)), () => {
      old.write(offset, cell(place));
      marks.write(offset, number);
    });
    this.when(loads, () => {
      number.set(number.inc());
      source.set(place.shr(serialBits));
      tap.set(offset);
    }).elseWhen(shifts, () => tap.set(tap.inc()));
    const next = this.wire("next_word", mux(marks.at(tap).eq(number), old.at(tap), cell(cat(source, tap))));
    return this.wire("shifted", mux(shifts, next, this.delay("last_word", next, { enable: shifts })));
  }

  private checkStrobes(ras: Strobe, cas: Strobe, addressed: Value): void {
    const check = (
      name: string,
      key: Parameters<VramModel["limit"]>[0],
      fault: string,
      broken: (limit: Limit) => Value,
    ): void => this.timingRule(name, broken(this.limit(key)), `the VRAM's ${fault}`, this.limit(key));
    const precharged = this.stopwatch("ras_rose", ras.rises);
    const moves = this.changes("controls", cat(this.address, this.we.not(), this.dt.not()));
    const dataMoves = this.changes("data", this.written);
    const forRas = this.stopwatch("ras_inputs", moves.or(cas.falls, cas.rises));
    const forCas = this.stopwatch("cas_inputs", moves.or(dataMoves));
    check("short_cycle", "cycleNs", "cycle was too short", (limit) => ras.falls.and(ras.fell.lastWithin(limit)));
    check("short_ras", "rasNs", "RAS was low too briefly", (limit) => ras.rises.and(ras.fell.within(limit)));
    check("short_precharge", "prechargeNs", "RAS was high too briefly", (limit) =>
      ras.falls.and(precharged.within(limit)),
    );
    check("early_cas", "rasToCasNs", "CAS fell too soon after RAS", (limit) => addressed.and(ras.fell.within(limit)));
    check("short_cas", "casNs", "CAS was low too briefly", (limit) => cas.rises.and(cas.fell.within(limit)));
    check("short_setup", "setupNs", "pins had too little setup time", (limit) =>
      ras.falls.and(forRas.within(limit)).or(addressed.and(forCas.within(limit))),
    );
    check("short_hold", "holdNs", "pins had too little hold time", (limit) =>
      moves
        .and(ras.fell.within(limit))
        .or(moves.or(dataMoves).and(this.stopwatch("addressed", addressed).within(limit))),
    );
  }

  /** Only CAS-before-RAS cycles count. */
  private checkRefresh({ chip, clockHz }: VramOptions, refreshes: Value, addressed: Value): void {
    const { rowBits, refreshMs } = chip;
    this.rule(
      "missed_refresh",
      this.missesRefresh(refreshes, 2 ** rowBits, (refreshMs * clockHz) / 1000),
      `a VRAM row missed its refresh (memory.vram.refreshMs is ${refreshMs})`,
    );
    const woken = counter(this, "wake_cycle", WAKE_CYCLES, { step: refreshes });
    const awake = this.delay("awake", true, { enable: woken.wraps, reset: false });
    this.rule("asleep", addressed.and(awake.not()), `the VRAM was used before its first ${WAKE_CYCLES} refresh cycles`);
  }
}

export const VRAM_CHIPS: Chips = {
  place(harness, ports, plan): readonly Rule[] {
    const [address, ras, cas, we, dt, sc, written] = [
      "address",
      "ras_n",
      "cas_n",
      "we_n",
      "dt_n",
      "sc",
      "data_out",
    ].map((name) => ports.take(`vram_${name}`));
    const driven = plan.input.readsMemory ? ports.take("vram_data_oe") : true;
    const { halvesPerBank, serialBits } = plan.memory as VramPlan;
    const { clockHz, config, layout } = plan;
    const size = { wordBits: layout.wordBits, words: layout.depth * halvesPerBank, serialBits };
    const banks = upTo(cas.width).map((bank) =>
      harness.instance(`vram${bank}`, new VramModel({ clockHz, chip: config.memory.vram, ...size }), {
        address,
        ras,
        cas: cas.bit(bank),
        we,
        dt,
        sc,
        written,
        driven,
      }),
    );
    ports.take("vram_serial_data").set(pack(banks.map(({ serial }) => serial)));
    if (plan.input.readsMemory)
      ports.take("vram_data_in").set(
        select(
          cas.bit(0),
          banks.map(({ read }) => read),
        ),
      );
    return banks.flatMap(({ rules }) => rules);
  },
};
