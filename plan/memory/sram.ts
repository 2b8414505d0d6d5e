import { TooLarge } from "../errors.js";
import { showNumber } from "../numbers.js";
import { answerClocks, pinClocks, planWrites, readsPerSlot } from "./bandwidth.js";
import type { MemoryDemand, MemoryTiming, Packer, Packing, PortUse } from "./kind.js";
import { ADDRESS_CLOCKS, accessesPerSlot, planPacking } from "./packing.js";

/** The clocks of a write, from 0, on which WE falls and rises, and its length. */
interface WriteAccess {
  readonly falls: number;
  readonly rises: number;
  readonly clocks: number;
  /** WE changes half a clock after that, so the address is steady for half a clock on each side, and not a whole one. */
  readonly halfClockLate: boolean;
  /** The clocks for which OE must have been high before the write starts. */
  readonly restClocks: number;
}

export interface SramPlan extends MemoryTiming {
  readonly kind: "sram";
  readonly dataBits: number;
  readonly addressBits: number;
  /** The chip's addresses that are used. */
  readonly words: number;
  readonly readAccessClocks: number;
  readonly writeAccess: WriteAccess;
}

/** CE, OE and WE. */
const CONTROL_PINS = 3;
/** After a write, nobody drives the data pins for this long before OE falls. */
const TURNAROUND_CLOCKS = 1;

/** The write waits, with its address out, for the chip to let go of the data pins. */
function wholeClockWrite(demand: MemoryDemand): WriteAccess {
  const chip = demand.config.memory.sram;
  const falls = pinClocks(demand, chip.releaseNs);
  // The address must have had its access time when WE rises, and stays for a clock after it.
  const rises = Math.max(falls + pinClocks(demand, chip.writePulseNs), pinClocks(demand, chip.accessNs));
  return { falls, rises, clocks: rises + 1, halfClockLate: false, restClocks: 0 };
}

/** Only the first of a run of writes waits for the data pins. */
function halfClockWrite(demand: MemoryDemand): WriteAccess {
  const chip = demand.config.memory.sram;
  const accessHalves = pinClocks(demand, 2 * chip.accessNs);
  const rises = Math.max(pinClocks(demand, chip.writePulseNs), Math.floor(accessHalves / 2));
  return { falls: 0, rises, clocks: rises + 1, halfClockLate: true, restClocks: pinClocks(demand, chip.releaseNs) };
}

type Sharing = Pick<SramPlan, "latency" | "stallClocks" | "packing" | "heldByScan"> & { readonly port: PortUse };

function planChip(
  demand: MemoryDemand,
  writeAccess: WriteAccess,
  share: (packing: Packing, readAccessClocks: number) => Sharing,
): SramPlan {
  const { dataBits, accessNs, addressBits: givenBits } = demand.config.memory.sram;
  const packing = planPacking(demand, dataBits);
  const addressBits = givenBits ?? packing.addressBits;
  const size = `${showNumber(packing.words)} words of ${dataBits} bits`;
  if (addressBits < packing.addressBits) {
    throw new TooLarge(
      `The frame takes ${size}, which need ${packing.addressBits} address bits, and memory.sram.addressBits is ${addressBits}`,
    );
  }
  const readAccessClocks = answerClocks(demand, accessNs);
  const readClocks = demand.panel.halves * packing.accessesPerWord * readAccessClocks;
  const sharing = share(packing, readAccessClocks);
  const writes = planWrites(demand, sharing.port);
  const edge = writeAccess.halfClockLate ? ", with WE on the falling edge of clk" : "";
  return {
    kind: "sram",
    ...{ dataBits, addressBits, words: packing.words, readAccessClocks, writeAccess, readClocks },
    pinCount: addressBits + dataBits + CONTROL_PINS,
    spramBlocks: 0,
    readWindow: { clocks: readAccessClocks, chipNs: accessNs },
    peakBitsPerClock: dataBits / readAccessClocks,
    peakWriteBitsPerClock: dataBits / writeAccess.clocks,
    ...sharing,
    ...writes,
    facts: [
      ["SRAM", `${size}; ${readClocks} clocks a read, ${packing.accessesPerWord * writeAccess.clocks} a write${edge}`],
      ...writes.facts,
    ],
  };
}

/** The scan reads whole words at the pace of the panel's bus, and writes come in between its blocks. */
function planDirect(demand: MemoryDemand, turnaroundClocks: number): SramPlan {
  const { layout, panel } = demand;
  const writeAccess = wholeClockWrite(demand);
  return planChip(demand, writeAccess, ({ accessesPerWord }, readAccessClocks) => {
    const readClocks = panel.halves * accessesPerWord * readAccessClocks;
    const writeClocks = accessesPerWord * writeAccess.clocks;
    const [latency, reads] = [readClocks + 1, readsPerSlot(demand) * readClocks];
    // A stream of writes turns the pins round ahead of each block. A host's edit does so once, in time that it has spare.
    const port = demand.input.readsMemory
      ? {
          takenClocks: reads,
          writeClocks: writeClocks + turnaroundClocks,
          fetchClocks: writeClocks + latency - turnaroundClocks,
        }
      : { takenClocks: reads + layout.blocks * turnaroundClocks, writeClocks };
    return {
      latency,
      port,
      // A block's reads leave no gap, so a write can only get in ahead of its first.
      stallClocks: layout.blocks * (writeClocks - 1 + turnaroundClocks),
    };
  });
}

export function planSram(demand: MemoryDemand): SramPlan {
  return planDirect(demand, TURNAROUND_CLOCKS);
}

export function planSramPorts(demand: MemoryDemand): SramPlan {
  return planDirect(demand, 0);
}

/** The scan keeps the chip for all of a slot's reads, so the data pins turn round only twice in a slot. */
function planPackedSram(demand: MemoryDemand, writeAccess: WriteAccess): SramPlan {
  return planChip(demand, writeAccess, (packing, readAccessClocks) => {
    const { accessesPerWord } = packing;
    const latency = readAccessClocks + 1;
    const takenClocks =
      accessesPerSlot(demand, packing) * readAccessClocks + TURNAROUND_CLOCKS + writeAccess.restClocks;
    // The next word's address is multiplied while the last access is still under way.
    const writeClocks = accessesPerWord * writeAccess.clocks;
    // The write that follows a fetch has its address to multiply too, and the chip lets go meanwhile.
    const releasing = Math.max(0, writeAccess.restClocks - 2 * ADDRESS_CLOCKS);
    const fetchClocks = TURNAROUND_CLOCKS + ADDRESS_CLOCKS + accessesPerWord * readAccessClocks + 1 + releasing;
    return {
      packing,
      heldByScan: true,
      latency,
      stallClocks: Math.max(writeAccess.clocks + TURNAROUND_CLOCKS, readAccessClocks) - 1,
      port: { takenClocks, takenAtOnceClocks: takenClocks, writeClocks, fetchClocks },
    };
  });
}

export function sramPackers({ memory }: MemoryDemand["config"]): Packer<SramPlan>[] {
  return [wholeClockWrite, halfClockWrite].map((planWrite) => ({
    accessBits: memory.sram.dataBits,
    plan: (demand) => planPackedSram(demand, planWrite(demand)),
  }));
}
