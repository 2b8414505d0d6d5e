import type { Module } from "../hdl/index.js";
import { type Inventory, inventoryOf } from "../hdl/inventory.js";
import { placeMemory, type RamTarget } from "../plan/block-rams.js";
import { total } from "../plan/numbers.js";

/** What a circuit takes of an FPGA, as far as that can be known without synthesis. */
export interface Footprint extends Pick<Inventory, "ports"> {
  readonly ramBlocks: number;
}

/**
 * Decides for each memory of a circuit whether it goes in block RAM, and marks it so that synthesis does the same. The
 * memories are found in the circuit itself, so a new queue or table is counted without anybody declaring it.
 */
export function placeMemories(circuit: Module, target: RamTarget): Footprint {
  const { ports, memories } = inventoryOf(circuit);
  const blocks = memories.map((memory) => {
    const placement = placeMemory(target, memory);
    memory.setStyle(placement.style);
    return placement.blocks;
  });
  return { ports, ramBlocks: total(blocks) };
}
