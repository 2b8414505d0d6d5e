import { InputError } from "../../config/errors.js";
import { showNumber, widthFor } from "../numbers.js";
import { answerClocks, pinClocks, planWrites, readsPerSlot } from "./bandwidth.js";
import type { MemoryDemand, MemoryTiming } from "./kind.js";

export interface SramPlan extends MemoryTiming {
  readonly kind: "sram";
  readonly dataBits: number;
  readonly addressBits: number;
  /** The chip's addresses that are used. */
  readonly words: number;
  /** Accesses that move one word, low bits first. The lower half's word follows the upper's. */
  readonly accessesPerWord: number;
  readonly readAccessClocks: number;
  /** The clocks of a write, from 0, on which WE falls and rises, and its length. */
  readonly writeAccess: { readonly falls: number; readonly rises: number; readonly clocks: number };
}

/** CE, OE and WE. */
const CONTROL_PINS = 3;

export function planSram(demand: MemoryDemand): SramPlan {
  const { config, layout, panel } = demand;
  const chip = config.memory.sram;
  const accessesPerWord = Math.ceil(layout.wordBits / chip.dataBits);
  const words = layout.depth * panel.halves * accessesPerWord;
  const neededBits = Math.max(1, widthFor(words - 1));
  const { addressBits = neededBits } = chip;
  const size = `${showNumber(words)} words of ${chip.dataBits} bits`;
  if (addressBits < neededBits) {
    throw new InputError(
      `The frame takes ${size}, and the SRAM has ${showNumber(2 ** addressBits)}: raise memory.sram.addressBits to ${neededBits}, or lower gray.bits or memory.buffers.`,
    );
  }

  const readAccessClocks = answerClocks(demand, chip.accessNs);
  const falls = pinClocks(demand, chip.releaseNs);
  // The address must have had its access time when WE rises, and stays for a clock after it.
  const rises = Math.max(falls + pinClocks(demand, chip.writePulseNs), pinClocks(demand, chip.accessNs));
  const writeAccess = { falls, rises, clocks: rises + 1 };
  const [readClocks, writeClocks] = [
    panel.halves * accessesPerWord * readAccessClocks,
    accessesPerWord * writeAccess.clocks,
  ];
  const writes = planWrites(demand, { takenClocks: readsPerSlot(demand) * readClocks, writeClocks });
  return {
    kind: "sram",
    dataBits: chip.dataBits,
    addressBits,
    pinCount: addressBits + chip.dataBits + CONTROL_PINS,
    spramBlocks: 0,
    readWindow: { clocks: readAccessClocks, chipNs: chip.accessNs },
    words,
    accessesPerWord,
    readAccessClocks,
    writeAccess,
    readClocks,
    latency: readClocks + 1,
    // A block's reads leave no gap, so a write can only get in ahead of its first.
    stallClocks: layout.blocks * (writeClocks - 1),
    ...writes,
    facts: [["SRAM", `${size}; ${readClocks} clocks a read, ${writeClocks} a write`], ...writes.facts],
  };
}
