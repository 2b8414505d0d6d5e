/** Cuts a frame into banks whose depth suits the FPGA's block RAM. */
import type { RamShape } from "../../boards/device.js";
import { ICE40 } from "../../boards/families/ice40.js";
import { placeMemory, type RamTarget } from "../block-rams.js";
import { widthFor } from "../numbers.js";

export interface Banks {
  /** A power of two. The last bank may hold fewer. */
  readonly bankWords: number;
  readonly banks: number;
  readonly ramBlocks: number;
}

/** More banks would need a third register in the multiplexer behind them. */
const MOST_BANKS = 16;
const WITHOUT_BOARD: RamTarget = { family: ICE40.name, blockRam: ICE40.blockRam };

export function planBanks(depth: number, width: number, board?: RamTarget): Banks {
  const target = board ?? WITHOUT_BOARD;
  const blocksFor = (words: number): number =>
    placeMemory(target, { width, depth: words, written: true, readPorts: 1, readsRegistered: true }).blocks;
  const inBanksOf = (bankWords: number): Banks => {
    const banks = Math.ceil(depth / bankWords);
    return {
      bankWords,
      banks,
      ramBlocks: (banks - 1) * blocksFor(bankWords) + blocksFor(depth - (banks - 1) * bankWords),
    };
  };
  // With no board, no synthesizer is known that would fit a short last bank into fewer blocks.
  const cost = ({ words, bits }: RamShape): number =>
    board ? inBanksOf(words).ramBlocks : Math.ceil(depth / words) * Math.ceil(width / bits);
  const shallowest = 2 ** widthFor(Math.ceil(depth / MOST_BANKS) - 1);
  const [best] = target.blockRam.shapes.filter(({ words }) => words >= shallowest).sort((a, b) => cost(a) - cost(b));
  return inBanksOf(best?.words ?? shallowest);
}
