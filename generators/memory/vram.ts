import { cat, counter, Module, mux, pack, type Signal, type Value } from "../../hdl/index.js";
import type { VramPlan } from "../../plan/memory/vram.js";
import { timer } from "../timer.js";
import { chipPin } from "./pin.js";
import { type FetchPort, memoryPorts, type PortOptions, type ScanPort, type WritePort } from "./port.js";
import { VramRandomPort } from "./vram-random-port.js";

/** The bits of `value` in the order given. Bits that stay side by side are kept as one slice. */
function rewire(value: Value, order: readonly number[]): Value {
  const starts = order.flatMap((bit, at) => (bit === order[at - 1] + 1 ? [] : [at]));
  return pack(starts.map((at, run) => value.slice(order[(starts[run + 1] ?? order.length) - 1], order[at])));
}

/**
 * The frame in VRAM (US 5,754,157): written at random, and read from the serial port. The serial register is loaded
 * afresh for each slot, and again where the slot's words run past its end.
 */
export class VramController extends Module {
  readonly scan: ScanPort;
  readonly write: WritePort;
  readonly fetch?: FetchPort;
  readonly pins: readonly Signal[];

  constructor(options: PortOptions, memory: VramPlan) {
    super();
    const { wiring, banks, halvesPerBank, serialBits, serialClocks } = memory;
    const { wordBits } = options;
    ({ scan: this.scan, write: this.write, fetch: this.fetch } = memoryPorts(this, options));
    const { scan, write, fetch } = this;
    const port = this.instance("random_port", new VramRandomPort(memory, options.fetches), { write, read: fetch });
    const pins = port.pins.map((pin) => this.expose(pin));
    const fromChips = (data: Value): Value =>
      rewire(
        data,
        wiring.map((_, bit) => wiring.indexOf(bit)),
      );

    const halfBits = halvesPerBank - 1;
    const loaded = this.reg("loaded", 1, { reset: false });
    // Until the chips are awake nothing has been written, so the scan need not wait for them.
    scan.ready.set(loaded.or(port.awake.not()));
    const transfers = this.wire("transfers", scan.valid.and(scan.ready.or(port.transferEnds).not()));
    const reads = this.wire("reads", scan.valid.and(loaded));
    const atEnd = scan.address.resize(serialBits - halfBits).all();
    this.when(port.transferEnds, () => loaded.set(true));
    this.when(reads.and(atEnd).or(scan.starts ?? false), () => loaded.set(false));

    const chosen = (field: "address" | "half"): Value =>
      fetch ? mux(write.valid, write[field], fetch[field]) : write[field];
    const other = cat(chosen("address"), chosen("half").resize(halfBits));
    port.transfer.set(transfers);
    port.address.set(mux(transfers, scan.address.shl(halfBits), other).resize(port.address.width));
    port.bank.set(chosen("half").resize(port.bank.width));

    const order = "What to put on the VRAMs' data pins, color by color or plane by plane from bit 0.";
    const dataOut = chipPin(this, "vram_data_out", 0, order, wordBits);
    this.when(write.valid.and(write.ready), () => dataOut.set(rewire(write.data, wiring)));
    pins.push(dataOut);
    if (fetch && port.drives && port.readEnds) {
      /** The VRAMs' data pins, as read. */
      const dataIn = this.input("vram_data_in", wordBits);
      /** High: drive the VRAMs' data pins. */
      const drives = this.output("vram_data_oe", port.drives);
      fetch.data.set(fromChips(this.delay("fetched_word", dataIn)));
      fetch.done.set(this.delay("fetched", port.readEnds, { reset: false }));
      pins.push(dataIn, drives);
    }

    const pulses = this.wire("pulses");
    const period = timer(this, "serial_period", pulses, serialClocks);
    const halfRead = counter(this, "half_read", halvesPerBank, { step: period.ends });
    pulses.set(reads.or(period.ends.and(halfRead.last.not())));
    const serialClock = chipPin(this, "vram_sc", 0, "The VRAMs' serial clock. Each rise brings the next word.");
    serialClock.set(timer(this, "serial_high", pulses, serialClocks >> 1).next);
    /** The VRAMs' serial outputs, in the order of their data pins. The lower half's own chips are in the top bits. */
    const serialData = this.input("vram_serial_data", banks * wordBits);
    const gathered = this.reg("gathered", scan.data.width);
    this.when(period.ends, () => gathered.set(cat(serialData, gathered.shr(serialData.width))));
    scan.data.set(pack(gathered.split(wordBits).map(fromChips)));
    this.pins = [...pins, serialClock, serialData];
  }
}
