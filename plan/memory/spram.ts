import { InputError } from "../../config/errors.js";
import { MOST_PIXELS_PER_WORD } from "../../config/schema/memory.js";
import { type Layout, planLayout } from "../layout.js";
import { showNumber, upTo, widthFor } from "../numbers.js";
import { planWrites, readsPerSlot } from "./bandwidth.js";
import type { MemoryDemand, MemoryTiming } from "./kind.js";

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

function padded({ wordBits }: Layout): number {
  return Math.ceil(wordBits / SPRAM.maskBits) * SPRAM.maskBits;
}

function arrange(layout: Layout, halves: number): Arrangement | undefined {
  const readBits = padded(layout) * halves;
  return upTo(SPRAM.blocks + 1)
    .filter((across) => across * SPRAM.bits >= readBits)
    .map((across) => {
      const addressesPerLine = 2 ** (widthFor(Math.floor((across * SPRAM.bits) / readBits)) - 1);
      return { across, addressesPerLine, deep: Math.ceil(layout.depth / addressesPerLine / SPRAM.words) };
    })
    .sort((a, b) => a.across * a.deep - b.across * b.deep)
    .find(({ across, deep }) => across * deep <= SPRAM.blocks);
}

function refusal({ layout, panel, gray }: MemoryDemand): InputError {
  const capacity = SPRAM.blocks * SPRAM.words * SPRAM.bits;
  const fitting = upTo(MOST_PIXELS_PER_WORD + 1).findLast(
    (pixels) => pixels > 0 && arrange(planLayout(panel, gray, pixels, layout.buffers), panel.halves),
  );
  const cure = fitting ? `set memory.pixelsPerWord to ${fitting}` : "lower gray.bits or memory.buffers";
  return new InputError(
    `The frame takes ${showNumber(layout.totalBits)} bits, read ${layout.wordBits * panel.halves} at a time, and does not fit ` +
      `${SPRAM.blocks} SPRAM blocks of ${showNumber(SPRAM.words)} × ${SPRAM.bits} (${showNumber(capacity)} bits): ${cure}, or set memory.kind to "sram".`,
  );
}

export function planSpram(demand: MemoryDemand): SpramPlan {
  const { layout, panel } = demand;
  const arrangement = arrange(layout, panel.halves);
  if (!arrangement) throw refusal(demand);
  const writes = planWrites(demand, { takenClocks: readsPerSlot(demand), writeClocks: 1 });
  return {
    kind: "spram",
    ...arrangement,
    paddedBits: padded(layout),
    pinCount: 0,
    spramBlocks: arrangement.across * arrangement.deep,
    readClocks: 1,
    latency: 2,
    stallClocks: 0,
    ...writes,
    facts: [["SPRAM blocks", `${arrangement.across * arrangement.deep} of ${SPRAM.blocks}`], ...writes.facts],
  };
}
