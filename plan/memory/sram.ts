import { InputError } from "../../config/errors.js";
import { showNumber, widthFor } from "../numbers.js";
import { pinClocks, planWrites, readsPerSlot } from "./bandwidth.js";
import type { MemoryDemand, MemoryTiming } from "./kind.js";

export interface SramPlan extends MemoryTiming {
  readonly kind: "sram";
  readonly addressBits: number;
  /** The chip's addresses that are used. */
  readonly words: number;
  /** Accesses that move one word, low bits first. The lower half's word follows the upper's. */
  readonly beats: number;
  readonly readBeatClocks: number;
  /** The clocks of a write, from 0, on which WE falls and rises, and its length. */
  readonly writeBeat: { readonly falls: number; readonly rises: number; readonly clocks: number };
}

export function planSram(demand: MemoryDemand): SramPlan {
  const { config, layout, panel } = demand;
  const chip = config.memory.sram;
  const beats = Math.ceil(layout.wordBits / chip.dataBits);
  const words = layout.depth * panel.halves * beats;
  const neededBits = Math.max(1, widthFor(words - 1));
  const { addressBits = neededBits } = chip;
  const size = `${showNumber(words)} words of ${chip.dataBits} bits`;
  if (addressBits < neededBits) {
    throw new InputError(
      `The frame takes ${size}, and the SRAM has ${showNumber(2 ** addressBits)}: raise memory.sram.addressBits to ${neededBits}, or lower gray.bits or memory.buffers.`,
    );
  }

  const readBeatClocks = pinClocks(demand, chip.accessNs);
  const falls = pinClocks(demand, chip.releaseNs);
  // The address must have had its access time when WE rises, and stays for a clock after it.
  const rises = Math.max(falls + pinClocks(demand, chip.writePulseNs), readBeatClocks);
  const writeBeat = { falls, rises, clocks: rises + 1 };
  const [readClocks, writeClocks] = [panel.halves * beats * readBeatClocks, beats * writeBeat.clocks];
  const writes = planWrites(demand, { takenClocks: readsPerSlot(demand) * readClocks, writeClocks });
  return {
    kind: "sram",
    addressBits,
    words,
    beats,
    readBeatClocks,
    writeBeat,
    readClocks,
    latency: readClocks + 1,
    // A block's reads leave no gap, so a write can only get in ahead of its first.
    stallClocks: layout.blocks * (writeClocks - 1),
    ...writes,
    facts: [["SRAM", `${size}; ${readClocks} clocks a read, ${writeClocks} a write`], ...writes.facts],
  };
}
