/**
 * Packing cuts a word of K pixels into accesses of the memory's real width, low bits first, so a pixel may lie across
 * two of them. The lower half's word follows the upper's. Nothing is wasted if K pixels fill their accesses.
 *
 *     word of 4 pixels of 12 bits   |   pixel 0   |   pixel 1   |   pixel 2   |   pixel 3   |
 *     accesses of 16 bits           |        0        |         1        |         2        |
 */
import { MOST_PIXELS_PER_WORD } from "../../config/schema/memory.js";
import { upTo, widthFor } from "../numbers.js";
import type { MemoryDemand, Packing } from "./kind.js";

/** Wider words cost more logic than the last few bits are worth. */
const MOST_WORD_BITS = 256;
const NARROW_WORD_BITS = 64;
/** A word width that wastes more is tried only after those that do not. */
const GOOD_FILL = 0.9;
/** A word waits this long for its address to be multiplied. */
export const ADDRESS_CLOCKS = 1;

export function planPacking({ layout, panel }: MemoryDemand, accessBits: number): Packing {
  const accessesPerWord = Math.ceil(layout.wordBits / accessBits);
  const words = layout.depth * panel.halves * accessesPerWord;
  return { accessBits, accessesPerWord, words, addressBits: Math.max(1, widthFor(words - 1)) };
}

/** The accesses for which the scan holds the memory in a slot. Dummy rows take their time too. */
export function accessesPerSlot({ rows, layout, panel }: MemoryDemand, { accessesPerWord }: Packing): number {
  return rows.lines * layout.blocks * panel.halves * accessesPerWord;
}

interface Width {
  readonly pixels: number;
  readonly accesses: number;
  /** The share of a stored row's bits that are pixels. */
  readonly fill: number;
}

/** The values of K that are worth trying for a row of `width` pixels, with the cheapest good one first. */
export function packedWidths(width: number, pixelBits: number, accessBits: number): number[] {
  const widths = upTo(MOST_PIXELS_PER_WORD)
    .map((index): Width => {
      const pixels = index + 1;
      const accesses = Math.ceil((pixels * pixelBits) / accessBits);
      return { pixels, accesses, fill: (width * pixelBits) / (Math.ceil(width / pixels) * accesses * accessBits) };
    })
    .filter(({ pixels }) => pixels * pixelBits <= MOST_WORD_BITS);
  const beats = (a: Width, b: Width): boolean =>
    a.accesses <= b.accesses && (a.fill > b.fill || (a.fill === b.fill && a.pixels < b.pixels));
  // A power of two spares a host's address a division.
  const isSimple = ({ pixels }: Width): boolean =>
    Number.isInteger(Math.log2(pixels)) && pixels * pixelBits <= NARROW_WORD_BITS;
  const rank = (each: Width): number => (each.fill < GOOD_FILL ? 3 - each.fill : isSimple(each) ? 0 : 1);
  const unbeaten = widths.filter((each) => rank(each) === 0 || !widths.some((other) => beats(other, each)));
  // Among the fullest, the widest spends least time between writes.
  const bestFill = Math.max(...widths.map(({ fill }) => fill));
  const widest = widths.filter(({ fill }) => fill === bestFill).slice(-1);
  return [...new Set([...unbeaten.sort((a, b) => rank(a) - rank(b)), ...widest].map(({ pixels }) => pixels))];
}
