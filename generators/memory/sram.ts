import { cat, counter, fires, Module, mux, pack, type Signal, type Value } from "../../hdl/index.js";
import type { SramPlan } from "../../plan/memory/sram.js";
import { holdOff } from "./hold-off.js";
import { chipPin } from "./pin.js";
import { type FetchPort, memoryPorts, type PortOptions, type ScanPort, type WritePort } from "./port.js";
import { proveSram } from "./sram.proof.js";

/** The frame in an asynchronous SRAM, shared in time. When the chip is free the scan has it, then a write, then a fetch. */
export class SramController extends Module {
  readonly scan: ScanPort;
  readonly write: WritePort;
  readonly fetch?: FetchPort;
  readonly pins: readonly Signal[];

  constructor(options: PortOptions, plan: SramPlan) {
    super();
    const { addressBits, dataBits, readAccessClocks, writeAccess } = plan;
    const { halves, wordBits } = options;
    const accessesPerWord = Math.ceil(wordBits / dataBits);
    ({ scan: this.scan, write: this.write, fetch: this.fetch } = memoryPorts(this, options));
    const { scan, write, fetch } = this;
    const address = chipPin(this, "sram_address", 0, "The SRAM's address.", addressBits);
    /** The SRAM's data pins, as read. They are taken on the last clock of a read. */
    const dataIn = this.input("sram_data_in", dataBits);
    /** What to put on the SRAM's data pins while sram_data_oe is high. */
    const dataOut = this.output("sram_data_out", dataBits);
    const drives = chipPin(this, "sram_data_oe", 0, "High: drive the SRAM's data pins.");
    const disabled = chipPin(this, "sram_ce_n", 1, "The SRAM's chip enable, active low. It is high only in reset.");
    const quiet = chipPin(this, "sram_oe_n", 1, "The SRAM's output enable, active low.");
    const { notWriting, writePin } = this.writeEnable(writeAccess.halfClockLate);
    this.pins = [address, dataIn, dataOut, drives, disabled, quiet, writePin];
    disabled.set(false);

    const reading = this.reg("reading", 1, { reset: false });
    const writing = this.reg("writing", 1, { reset: false });
    const scanning = this.reg("scanning", 1, { reset: false });
    const readTick = counter(this, "read_tick", readAccessClocks, { step: reading });
    const writeTick = counter(this, "write_tick", writeAccess.clocks, { step: writing });
    const accessEnds = this.wire("access_ends", readTick.wraps.or(writeTick.wraps));
    const access = counter(this, "access", accessesPerWord, { step: accessEnds });
    const half = counter(this, "half", halves, { step: access.wraps.and(scanning) });
    const wordEnds = access.wraps.and(half.last.or(scanning.not()));
    const free = this.wire("free", reading.or(writing).not().or(wordEnds));
    // A read never follows a write at once, so the data pins are let go a clock before OE falls.
    const mayRead = this.wire("may_read", free.and(writing.not()));
    const { restClocks } = writeAccess;
    const chipDrives = restClocks > 0 && reading.or(holdOff(this, "releasing", [reading, restClocks]));
    const scanWants = scan.holds ?? scan.valid;
    scan.ready.set(mayRead);
    write.ready.set(free.and(scanWants.or(chipDrives).not()));
    fetch?.ready.set(mayRead.and(scanWants.or(write.valid).not()));

    const place = (port: WritePort): Value => cat(port.address, port.half);
    const other = fetch ? mux(write.valid, place(write), place(fetch)) : place(write);
    const word = this.wire("word", mux(scan.valid, scan.address.shl(write.half.width), other));
    const reads = this.wire("reads", fires(scan).or(fetch ? fires(fetch) : false));
    const writes = this.wire("writes", fires(write));
    const unsent = this.reg("unsent", accessesPerWord * dataBits, { reset: 0 });
    this.when(free, () => {
      reading.set(reads);
      quiet.set(reads.not());
      scanning.set(fires(scan));
      writing.set(writes);
      const first = accessesPerWord > 1 ? word.mul(accessesPerWord) : word;
      this.when(reads.or(writes), () => address.set(first.resize(addressBits)));
      this.when(write.valid, () => unsent.set(write.data));
    });
    this.when(accessEnds.and(free.not(), halves * accessesPerWord > 1), () => {
      address.set(address.inc());
      if (accessesPerWord > 1) unsent.set(unsent.shr(dataBits));
    });

    dataOut.set(unsent.truncate(dataBits));
    const before = (clock: number): Value => (clock === 0 ? writes : writing.and(writeTick.value.eq(clock - 1)));
    this.when(writeTick.wraps, () => drives.set(false));
    this.when(before(writeAccess.falls), () => {
      notWriting.set(false);
      drives.set(true);
    });
    this.when(before(writeAccess.rises), () => notWriting.set(true));
    this.formal(() => proveSram(this, plan, { reading, writing, quiet, drives, readTick, writeTick }));

    const gathered = this.reg("gathered", halves * accessesPerWord * dataBits);
    this.when(readTick.wraps, () => gathered.set(cat(dataIn, gathered.shr(dataBits))));
    const words = gathered.split(accessesPerWord * dataBits).map((padded) => padded.truncate(wordBits));
    scan.data.set(pack(words));
    fetch?.done.set(this.delay("fetched", access.wraps.and(reading, scanning.not()), { reset: false }));
    fetch?.data.set(words[halves - 1]);
  }

  /** The register to set, and the pin: the same one, or a copy of it on the falling edge. */
  private writeEnable(halfClockLate: boolean): { notWriting: Signal; writePin: Signal } {
    const doc = "The SRAM's write enable, active low.";
    if (!halfClockLate) {
      const pin = chipPin(this, "sram_we_n", 1, doc);
      return { notWriting: pin, writePin: pin };
    }
    const notWriting = this.reg("not_writing", 1, { reset: true, init: true });
    const onFall = this.domain({ clock: this.clk, edge: "falling" });
    const writePin = this.within(onFall, () => {
      const pin = chipPin(
        this,
        "sram_we_n",
        1,
        `${doc} It changes on the falling edge of clk, midway between two addresses.`,
      );
      pin.set(notWriting);
      return pin;
    });
    return { notWriting, writePin };
  }
}
