import { TooLarge } from "../errors.js";
import { showNumber, upTo, widthFor } from "../numbers.js";
import { planWrites, readsPerSlot } from "./bandwidth.js";
import type { MemoryDemand, MemoryTiming, Packer, PortUse } from "./kind.js";
import { ADDRESS_CLOCKS, planPacking } from "./packing.js";

/** The iCE40 UltraPlus's SB_SPRAM256KA. It is written a nibble at a time. */
export const SPRAM = { words: 16384, bits: 16, maskBits: 4, blocks: 4 } as const;

/** Blocks stand `across` wide and `deep` high. A line of them holds the words of several addresses, of every half. */
interface Arrangement {
  readonly across: number;
  readonly deep: number;
  /** A power of two. */
  readonly addressesPerLine: number;
}

export interface SpramPlan extends MemoryTiming, Arrangement {
  readonly kind: "spram";
  /** A word, padded to whole nibbles. */
  readonly paddedBits: number;
}

const LATENCY = 2;

function tooLarge({ layout, panel }: MemoryDemand): TooLarge {
  const capacity = SPRAM.blocks * SPRAM.words * SPRAM.bits;
  const words = layout.totalBits > capacity ? "" : `, in words of ${layout.wordBits * panel.halves},`;
  return new TooLarge(
    `The frame takes ${showNumber(layout.totalBits)} bits${words} and does not fit ` +
      `${SPRAM.blocks} SPRAM blocks of ${showNumber(SPRAM.words)} × ${SPRAM.bits} (${showNumber(capacity)} bits)`,
  );
}

function planBlocks(
  demand: MemoryDemand,
  arrangement: Arrangement | undefined,
  port: PortUse,
): Omit<SpramPlan, "paddedBits" | "readClocks"> {
  if (!arrangement || arrangement.across * arrangement.deep > SPRAM.blocks) throw tooLarge(demand);
  const spramBlocks = arrangement.across * arrangement.deep;
  const writes = planWrites(demand, port);
  return {
    kind: "spram",
    ...arrangement,
    pinCount: 0,
    spramBlocks,
    peakBitsPerClock: SPRAM.blocks * SPRAM.bits,
    peakWriteBitsPerClock: SPRAM.blocks * SPRAM.bits,
    latency: LATENCY,
    stallClocks: 0,
    ...writes,
    facts: [["SPRAM blocks", `${spramBlocks} of ${SPRAM.blocks}`], ...writes.facts],
  };
}

/** One line of the blocks holds the words of both halves, and those of several addresses if they are narrow. */
export function planSpram(demand: MemoryDemand): SpramPlan {
  const { layout, panel } = demand;
  const paddedBits = Math.ceil(layout.wordBits / SPRAM.maskBits) * SPRAM.maskBits;
  const readBits = paddedBits * panel.halves;
  const [arrangement] = upTo(SPRAM.blocks + 1)
    .filter((across) => across * SPRAM.bits >= readBits)
    .map((across) => {
      const addressesPerLine = 2 ** (widthFor(Math.floor((across * SPRAM.bits) / readBits)) - 1);
      return { across, addressesPerLine, deep: Math.ceil(layout.depth / addressesPerLine / SPRAM.words) };
    })
    .sort((a, b) => a.across * a.deep - b.across * b.deep);
  const port = { takenClocks: readsPerSlot(demand), writeClocks: 1 };
  return { ...planBlocks(demand, arrangement, port), paddedBits, readClocks: 1 };
}

function planPackedSpram(demand: MemoryDemand, across: number): SpramPlan {
  const packing = planPacking(demand, across * SPRAM.bits);
  const arrangement = { across, addressesPerLine: 1, deep: Math.ceil(packing.words / SPRAM.words) };
  const readClocks = demand.panel.halves * packing.accessesPerWord;
  const takenClocks = readsPerSlot(demand) * readClocks;
  const writeClocks = ADDRESS_CLOCKS + packing.accessesPerWord;
  const port = { takenClocks, takenAtOnceClocks: takenClocks, writeClocks };
  return { ...planBlocks(demand, arrangement, port), packing, paddedBits: packing.accessBits, readClocks };
}

/** Blocks side by side give a wider access, and so more bandwidth. */
export function spramPackers(): Packer<SpramPlan>[] {
  return [1, 2, 4].map((across) => ({
    accessBits: across * SPRAM.bits,
    plan: (demand) => planPackedSpram(demand, across),
  }));
}
