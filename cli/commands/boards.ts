import type { BoardInfo } from "../../api/boards.js";
import type { CommandSpec, Outcome } from "../command.js";
import { table } from "../print.js";

const KBIT = 1024;
const SPRAM_BLOCK_KBIT = 256;

function row(board: BoardInfo): string[] {
  const { ramBlocks, ramBlockBits, spramBlocks, memory } = board;
  const more = [
    spramBlocks > 0 && `${(spramBlocks * SPRAM_BLOCK_KBIT) / KBIT} Mbit SPRAM`,
    memory && `${memory.bits / KBIT / KBIT} Mbit ${memory.kind.toUpperCase()}, ${memory.dataBits} bits wide`,
  ];
  return [
    board.name,
    board.deviceTitle,
    `${ramBlocks} × ${ramBlockBits / KBIT} kbit`,
    more.filter(Boolean).join(", ") || "none",
    board.freeOutputs < board.freePins ? `${board.freePins} (${board.freeOutputs} outputs)` : `${board.freePins}`,
  ];
}

export const boardsCommand: CommandSpec = {
  usage: "boards",
  summary: "list the boards, each with its FPGA, memory and free pins",
  async run(): Promise<Outcome> {
    const json = (await import("../../api/boards.js")).boards();
    return { json, text: table([["Board", "FPGA", "Block RAM", "Other memory", "Free pins"], ...json.map(row)]) };
  },
};
