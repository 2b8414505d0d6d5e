import { cat, counter, Module, mux, pack, type Signal, type Value } from "../../hdl/index.js";
import type { SramPlan } from "../../plan/memory/sram.js";
import { chipPin } from "./pin.js";
import { type FetchPort, memoryPorts, type PortOptions, type ScanPort, type WritePort } from "./port.js";
import { proveSram } from "./sram.proof.js";

/** The frame in an asynchronous SRAM, shared in time. When the chip is free the scan has it, then a write, then a fetch. */
export class SramController extends Module {
  readonly scan: ScanPort;
  readonly write: WritePort;
  readonly fetch?: FetchPort;
  readonly pins: readonly Signal[];

  constructor(
    options: PortOptions,
    { addressBits, dataBits, accessesPerWord, readAccessClocks, writeAccess }: SramPlan,
  ) {
    super();
    const { halves, wordBits } = options;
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
    const notWriting = chipPin(this, "sram_we_n", 1, "The SRAM's write enable, active low.");
    this.pins = [address, dataIn, dataOut, drives, disabled, quiet, notWriting];
    disabled.set(false);

    const reading = this.reg("reading", 1, { reset: false });
    const writing = this.reg("writing", 1, { reset: false });
    const scanning = this.reg("scanning", 1, { reset: false });
    const readTick = counter(this, "read_tick", readAccessClocks, { step: reading });
    const writeTick = counter(this, "write_tick", writeAccess.clocks, { step: writing });
    const accessEnds = this.wire("access_ends", readTick.wraps.or(writeTick.wraps));
    const access = counter(this, "access", accessesPerWord, { step: accessEnds });
    const half = counter(this, "half", halves, { step: access.wraps.and(scanning) });
    const free = this.wire(
      "free",
      reading
        .or(writing)
        .not()
        .or(access.wraps.and(half.last.or(scanning.not()))),
    );
    scan.ready.set(free);
    write.ready.set(free.and(scan.valid.not()));
    fetch?.ready.set(write.ready.and(write.valid.not()));

    const place = (port: WritePort): Value => cat(port.address, port.half);
    const other = fetch ? mux(write.valid, place(write), place(fetch)) : place(write);
    const word = this.wire("word", mux(scan.valid, scan.address.shl(write.half.width), other));
    const reads = scan.valid.or(write.valid.not().and(fetch?.valid ?? false));
    const unsent = this.reg("unsent", accessesPerWord * dataBits, { reset: 0 });
    this.when(free, () => {
      reading.set(reads);
      quiet.set(reads.not());
      scanning.set(scan.valid);
      writing.set(write.valid.and(scan.valid.not()));
      this.when(reads.or(write.valid), () =>
        address.set((accessesPerWord > 1 ? word.mul(accessesPerWord) : word).resize(addressBits)),
      );
      this.when(write.valid, () => unsent.set(write.data));
    }).elseWhen(accessEnds, () => {
      address.set(address.inc());
      if (accessesPerWord > 1) unsent.set(unsent.shr(dataBits));
    });

    dataOut.set(unsent.truncate(dataBits));
    const before = (clock: number): Value => writing.and(writeTick.value.eq(clock - 1));
    this.when(before(writeAccess.falls), () => {
      notWriting.set(false);
      drives.set(true);
    });
    this.when(before(writeAccess.rises), () => notWriting.set(true));
    this.when(writeTick.wraps, () => drives.set(false));
    this.formal(() => proveSram(this, { reading, writing, quiet, drives, readTick, writeTick }));

    const gathered = this.reg("gathered", halves * accessesPerWord * dataBits);
    this.when(readTick.wraps, () => gathered.set(cat(dataIn, gathered.shr(dataBits))));
    const words = gathered.split(accessesPerWord * dataBits).map((padded) => padded.truncate(wordBits));
    scan.data.set(pack(words));
    fetch?.done.set(this.delay("fetched", access.wraps.and(reading, scanning.not()), { reset: false }));
    fetch?.data.set(words[halves - 1]);
  }
}
