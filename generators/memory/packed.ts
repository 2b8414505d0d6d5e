import { cat, counter, fires, Module, mux, type Signal, select, type Value } from "../../hdl/index.js";
import type { Packing } from "../../plan/memory/kind.js";
import { provePacked } from "./packed.proof.js";
import {
  type FetchPort,
  type FrameMemory,
  memoryPorts,
  type PortOptions,
  type ScanPort,
  type ScanShape,
  type WritePort,
} from "./port.js";

/** The chip's own words, as the scan reads them. */
export function packedShape({ addressBits, accessBits }: Packing, heldByScan?: boolean): ScanShape {
  return { addressBits, wordBits: accessBits, halves: 1, heldByScan };
}

/**
 * Packs words into a memory of another width. A word takes several adjoining addresses of the chip, low bits first, and
 * the lower half's word follows the upper's. The scan reads the chip's words as they lie, and joins them itself. A write
 * or a fetch is taken with its last access, so a word that has been taken is whole in the memory.
 */
export class PackedMemory extends Module {
  readonly scan: ScanPort;
  readonly write: WritePort;
  readonly fetch?: FetchPort;
  readonly started?: Signal;
  readonly pins: readonly Signal[];

  constructor(options: PortOptions, packing: Packing, buildChip: (ports: PortOptions) => FrameMemory) {
    super();
    const { accessBits, accessesPerWord, addressBits } = packing;
    const chipShape = packedShape(packing, options.heldByScan);
    ({ scan: this.scan, write: this.write, fetch: this.fetch } = memoryPorts(this, options, chipShape));
    const { scan, write, fetch } = this;
    const chip = this.instance("chip", buildChip({ ...chipShape, fetches: options.fetches }), { scan });
    this.pins = chip.pins.map((pin) => this.expose(pin));
    this.started = chip.started && this.expose(chip.started);
    this.formal(() => provePacked(this, chip.scan));

    const writing = this.reg("writing", 1, { reset: false });
    const fetching = this.reg("fetching", Number(options.fetches), { reset: 0 });
    const address = this.reg("address", addressBits);
    const accessed = this.wire("accessed", fires(chip.write).or(chip.fetch ? fires(chip.fetch) : false));
    const part = counter(this, "part", accessesPerWord, { step: accessed });
    const place = (port: WritePort): Value => cat(port.address, port.half);
    const word = fetch ? mux(write.valid, place(write), place(fetch)) : place(write);
    this.when(writing.or(fetching.any()).not(), () => {
      writing.set(write.valid);
      if (fetch) fetching.set(fetch.valid.and(write.valid.not()));
      address.set(word.mul(accessesPerWord).resize(addressBits));
    }).elseWhen(accessed, () => {
      if (accessesPerWord > 1) address.set(address.inc());
      this.when(part.last, () => {
        writing.set(false);
        if (fetch) fetching.set(false);
      });
    });

    chip.write.valid.set(writing);
    chip.write.address.set(address);
    chip.write.data.set(select(part.value, write.data.resize(accessesPerWord * accessBits).split(accessBits)));
    write.ready.set(fires(chip.write).and(part.last));
    if (!fetch || !chip.fetch) return;

    const { done, data } = chip.fetch;
    chip.fetch.valid.set(fetching);
    chip.fetch.address.set(address);
    fetch.ready.set(fires(chip.fetch).and(part.last));
    const earlier = this.reg("earlier_parts", (accessesPerWord - 1) * accessBits);
    this.when(done, () => earlier.set(cat(data, earlier).shr(accessBits)));
    fetch.done.set(counter(this, "part_fetched", accessesPerWord, { step: done }).wraps);
    fetch.data.set(cat(data, earlier).truncate(options.wordBits));
  }
}
