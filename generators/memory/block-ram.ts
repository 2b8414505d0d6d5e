import { bitsFor, Module, mux, pack, type Signal, select, type Value } from "../../hdl/index.js";
import { BANKS_PER_MULTIPLEXER, type BramPlan } from "../../plan/memory/bram.js";
import { upTo } from "../../plan/numbers.js";
import { halfPrefixes } from "../halves.js";
import {
  type FetchPort,
  type FrameWords,
  memoryPorts,
  type PortOptions,
  type ScanPort,
  type WritePort,
} from "./port.js";

/** The frame in block RAM, cut into banks so that the multiplexer behind them can have registers. */
export class BlockRam extends Module {
  readonly scan: ScanPort;
  readonly write: WritePort;
  readonly fetch?: FetchPort;
  /** The clock of the write port, which is the input's own. */
  readonly writeClock?: Signal;
  readonly preloaded: boolean;
  readonly pins: readonly Signal[] = [];

  constructor(
    ports: PortOptions,
    { words: halfWords, banks, bankWords, latency, dualClock }: BramPlan,
    contents?: FrameWords,
  ) {
    super();
    this.preloaded = contents !== undefined;
    if (dualClock) {
      this.writeClock = this.input("write_clk");
    }
    ({ scan: this.scan, write: this.write, fetch: this.fetch } = memoryPorts(this, ports));
    const { scan, write, fetch } = this;
    const writeDomain = this.domain({ clock: this.writeClock ?? this.clk });
    scan.ready.set(true);
    write.ready.set(true);

    const offsetBits = bitsFor(bankWords - 1);
    const readAddress = fetch ? this.wire("read_address", mux(scan.valid, scan.address, fetch.address)) : scan.address;
    const readBank = this.delay("read_bank", readAddress.shr(offsetBits));
    const multiplexerBits = bitsFor(BANKS_PER_MULTIPLEXER - 1);
    const readQuarter = this.delay("read_quarter", readBank.shr(multiplexerBits));

    const words = upTo(ports.halves).map((half) => {
      const prefix = halfPrefixes(ports)[half];
      const outputs = upTo(banks).map((bank) => {
        const depth = Math.min(bankWords, halfWords - bank * bankWords);
        const ram = this.memory(`${prefix}bank${bank}`, {
          width: ports.wordBits,
          depth,
          init: contents?.[half].slice(bank * bankWords, (bank + 1) * bankWords),
          dualClock,
          readDuringWrite: "undefined",
        });
        const chosen = (address: Value): Value => address.shr(offsetBits).eq(bank);
        // A picture that is built in is never written, so its banks are ROMs.
        if (!contents)
          this.within(writeDomain, () =>
            this.when(write.valid.and(write.half.eq(half), chosen(write.address)), () =>
              ram.write(write.address.resize(ram.addressWidth), write.data),
            ),
          );
        const word = this.reg(`${prefix}word${bank}`, ports.wordBits);
        this.when(scan.valid.or(fetch?.valid ?? false).and(chosen(readAddress)), () =>
          word.set(ram.at(readAddress.resize(ram.addressWidth))),
        );
        return word;
      });
      if (banks === 1) return outputs[0];
      const quarters = upTo(Math.ceil(banks / BANKS_PER_MULTIPLEXER)).map((quarter) =>
        this.delay(
          `${prefix}quarter${quarter}`,
          select(readBank, outputs.slice(quarter * BANKS_PER_MULTIPLEXER, (quarter + 1) * BANKS_PER_MULTIPLEXER)),
        ),
      );
      return quarters.length === 1 ? quarters[0] : this.delay(`${prefix}word`, select(readQuarter, quarters));
    });
    scan.data.set(pack(words));

    if (fetch) {
      fetch.ready.set(scan.valid.not());
      fetch.done.set(this.delay("fetched", fetch.valid.and(fetch.ready), { clocks: latency, reset: false }));
      fetch.data.set(select(this.delay("fetched_half", fetch.half, { clocks: latency }), words));
    }
  }
}
