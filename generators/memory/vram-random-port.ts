import { counter, Module, type Signal, type Value } from "../../hdl/index.js";
import { type VramPlan, WAKE_CYCLES } from "../../plan/memory/vram.js";
import { chipPin } from "./pin.js";
import { proveWakeUp } from "./vram-random-port.proof.js";

/** A cycle is asked for with `valid`, and starts on a clock where `ready` is high too. */
interface CycleRequest {
  readonly valid: Signal;
  readonly ready: Signal;
}

/**
 * Runs a VRAM's RAS/CAS cycles. A read transfer goes first, then a CAS-before-RAS refresh, an early write, and a read.
 * `address` and `bank` belong to the first of these that is asked for.
 */
export class VramRandomPort extends Module {
  /** High to ask for a read transfer, which loads the serial register. It stays high until transfer_ends. */
  readonly transfer: Signal;
  readonly write: CycleRequest;
  readonly read?: CycleRequest;
  /** The row, above the column, of the cycle that is asked for. It is taken as the cycle starts. */
  readonly address: Signal;
  /** Which half's chips a write or a read is for: 0 for the upper. It is taken with the address. */
  readonly bank: Signal;
  /** High once the refresh cycles that follow reset have all begun. */
  readonly awake: Signal;
  /** High on the last clock of a transfer. */
  readonly transferEnds: Signal;
  /** High on the clock at whose end a read's data is taken. */
  readonly readEnds?: Signal;
  readonly drives?: Signal;
  readonly pins: readonly Signal[];

  constructor({ rowBits, columnBits, cycle, banks, refreshClocks }: VramPlan, fetches: boolean) {
    super();
    const request = (name: string): CycleRequest => ({
      valid: this.input(`${name}_valid`).describe(`High while a ${name} cycle is asked for.`),
      ready: this.output(`${name}_ready`).describe(`High if a ${name} cycle that is asked for starts on this clock.`),
    });
    this.transfer = this.input("transfer");
    this.write = request("write");
    if (fetches) this.read = request("read");
    const { transfer, write, read } = this;
    this.address = this.input("address", rowBits + columnBits);
    this.bank = this.input("bank", banks - 1);
    const multiplexed = "The VRAMs' address: the row as RAS falls, and the column as CAS falls.";
    const addressPins = chipPin(this, "vram_address", 0, multiplexed, Math.max(rowBits, columnBits));
    const ras = chipPin(this, "vram_ras_n", 1, "The VRAMs' row strobe, active low.");
    const perBank = "The VRAMs' column strobe, active low. If the lower half has chips of its own, bit 1 is theirs.";
    const cas = chipPin(this, "vram_cas_n", 2 ** banks - 1, perBank, banks);
    const we = chipPin(
      this,
      "vram_we_n",
      1,
      "The VRAMs' write enable. It is high as RAS falls, so no write is masked.",
    );
    const dt = chipPin(
      this,
      "vram_dt_n",
      1,
      "The VRAMs' DT/OE. Low as RAS falls, it copies a row to the serial register.",
    );
    this.pins = [addressPins, ras, cas, we, dt];

    const [busy, transferring, writing, reading] = ["busy", "transferring", "writing", "reading"].map((name) =>
      this.reg(name, 1, { reset: false }),
    );
    const tick = counter(this, "tick", cycle.clocks, { step: busy });
    const free = this.wire("free", busy.not().or(tick.last));
    const needsRefresh = this.reg("needs_refresh", 1, { reset: true });
    const refreshes = this.wire("refreshes", free.and(needsRefresh, transfer.not()));
    this.awake = this.outputReg("awake", 1, { reset: false });
    this.when(counter(this, "wake_cycle", WAKE_CYCLES, { step: refreshes }).wraps, () => this.awake.set(true));
    this.when(refreshes.and(this.awake), () => needsRefresh.set(false));
    this.when(counter(this, "refresh_timer", refreshClocks).wraps, () => needsRefresh.set(true));
    write.ready.set(free.and(transfer.or(needsRefresh).not()));
    read?.ready.set(write.ready.and(write.valid.not()));

    const column = this.reg("column", columnBits);
    const bank = this.delay("chosen_bank", this.bank, { enable: free });
    const accesses = transfer.or(write.ready.and(write.valid.or(read?.valid ?? false)));
    this.when(free, () => {
      busy.set(accesses.or(needsRefresh));
      transferring.set(transfer);
      writing.set(write.valid.and(write.ready));
      reading.set(read?.valid.and(read.ready) ?? false);
      dt.set(transfer.not());
      column.set(this.address.truncate(columnBits));
      this.when(accesses, () => addressPins.set(this.address.shr(columnBits)));
      this.when(refreshes, () => cas.set(0));
    });

    const before = (clock: number): Value => busy.and(tick.value.eq(clock - 1));
    const oneBank = writing.or(reading);
    if (read) this.drives = chipPin(this, "drives", 0, "High while the chips take the data of a write.");
    this.when(before(cycle.rasFalls), () => ras.set(false));
    this.when(before(cycle.column).and(oneBank.or(transferring)), () => {
      addressPins.set(column);
      we.set(writing.not());
      dt.set(writing);
      this.drives?.set(writing);
    });
    this.when(before(cycle.casFalls), () => {
      if (banks === 1) cas.set(0);
      else cas.set(bank.repeat(2).xor(0b10).and(oneBank.repeat(2)));
    });
    this.when(before(cycle.ends), () => {
      for (const strobe of [ras, cas, we, dt]) strobe.set(2 ** strobe.width - 1);
      this.drives?.set(false);
    });
    this.transferEnds = this.output("transfer_ends", transferring.and(tick.last));
    if (read) {
      this.readEnds = this.output("read_ends", reading.and(before(cycle.ends)));
    }
    this.formal(() => proveWakeUp(this, this.awake, needsRefresh));
  }
}
