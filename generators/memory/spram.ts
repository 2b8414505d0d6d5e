import { bitsFor, cat, Extern, Module, mux, pack, type Signal, select, type Value } from "../../hdl/index.js";
import { SPRAM, type SpramPlan } from "../../plan/memory/spram.js";
import { upTo } from "../../plan/numbers.js";
import { type FetchPort, memoryPorts, type PortOptions, type ScanPort, type WritePort } from "./port.js";

export const SPRAM_CELL = "SB_SPRAM256KA";
export const SPRAM_INPUTS = {
  ADDRESS: bitsFor(SPRAM.words - 1),
  DATAIN: SPRAM.bits,
  MASKWREN: SPRAM.bits / SPRAM.maskBits,
  WREN: 1,
  CHIPSELECT: 1,
  CLOCK: 1,
  STANDBY: 1,
  SLEEP: 1,
  POWEROFF: 1,
} as const;

/** The frame in an iCE40 UltraPlus's single-port RAM. The scan never waits: other requests take the clocks that it leaves. */
export class SinglePortRam extends Module {
  readonly scan: ScanPort;
  readonly write: WritePort;
  readonly fetch?: FetchPort;
  readonly pins: readonly Signal[] = [];

  constructor(options: PortOptions, { across, deep, addressesPerLine, paddedBits, latency }: SpramPlan) {
    super();
    const { halves, wordBits } = options;
    ({ scan: this.scan, write: this.write, fetch: this.fetch } = memoryPorts(this, options));
    const { scan, write, fetch } = this;
    scan.ready.set(true);
    write.ready.set(scan.valid.not());
    fetch?.ready.set(write.ready.and(write.valid.not()));
    const writes = this.wire("writes", write.valid.and(write.ready));
    const other = fetch ? mux(write.valid, write.address, fetch.address) : write.address;
    const address = this.wire("address", mux(scan.valid, scan.address, other));

    const placeBits = bitsFor(addressesPerLine - 1);
    const line = address.shr(placeBits);
    const bank = line.shr(SPRAM_INPUTS.ADDRESS);
    // Each port's bank is decoded before a port is chosen, because the way to the blocks' select pins is long.
    const wants = (port: ScanPort | WritePort | FetchPort, index: number): Value =>
      port.valid.and(port.address.shr(placeBits + SPRAM_INPUTS.ADDRESS).eq(index));
    const isSelected = (index: number): Value => {
      const byOthers = fetch ? mux(write.valid, wants(write, index), wants(fetch, index)) : wants(write, index);
      return mux(scan.valid, wants(scan, index), byOthers);
    };
    const wordsPerLine = addressesPerLine * halves;
    const writePlace = cat(write.address.resize(placeBits), write.half);
    const mask = pack(upTo(wordsPerLine).map((place) => writePlace.eq(place).repeat(paddedBits / SPRAM.maskBits)));
    const masks = mask.resize(across * SPRAM_INPUTS.MASKWREN).split(SPRAM_INPUTS.MASKWREN);
    const copies = write.data.resize(paddedBits).repeat(wordsPerLine);
    const parts = copies.resize(across * SPRAM.bits).split(SPRAM.bits);

    const banks = upTo(deep).map((index) =>
      pack(
        upTo(across).map((part) => {
          const cell = new Extern(SPRAM_CELL, { inputs: SPRAM_INPUTS, outputs: { DATAOUT: SPRAM.bits } });
          const { ports } = this.instance(`block${index * across + part}`, cell);
          ports.CLOCK.set(this.clk);
          ports.ADDRESS.set(line.resize(SPRAM_INPUTS.ADDRESS));
          ports.DATAIN.set(parts[part]);
          ports.MASKWREN.set(masks[part]);
          ports.WREN.set(writes);
          ports.CHIPSELECT.set(isSelected(index));
          ports.STANDBY.set(false);
          ports.SLEEP.set(false);
          // In spite of its name, high is on.
          ports.POWEROFF.set(true);
          return ports.DATAOUT;
        }),
      ),
    );

    const readLine = this.wire("read_line", select(this.delay("read_bank", bank), banks));
    const readPlace = this.delay("read_place", address.resize(placeBits));
    const stored = readLine.truncate(wordsPerLine * paddedBits).split(paddedBits);
    const words = upTo(halves).map((half) => {
      const choices = upTo(addressesPerLine).map((place) => stored[place * halves + half].truncate(wordBits));
      return this.delay(`word${half}`, select(readPlace, choices));
    });
    scan.data.set(pack(words));
    fetch?.done.set(this.delay("fetched", fetch.valid.and(fetch.ready), { clocks: latency, reset: false }));
    fetch?.data.set(select(this.delay("fetched_half", fetch.half, { clocks: latency }), words));
  }
}
