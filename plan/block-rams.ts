/**
 * Where a memory goes in an FPGA, and how many block RAMs it takes. Yosys tries each shape of the block, and keeps the
 * one that costs least in blocks and multiplexers. This does the same sum, with the costs of Yosys's own libraries.
 */
import type { Device, FamilyName, RamShape } from "../boards/device.js";

export interface MemoryShape {
  readonly width: number;
  readonly depth: number;
  /** False for a ROM. */
  readonly written: boolean;
  readonly readPorts: number;
  readonly readsRegistered: boolean;
}

export interface Placement {
  /** The `ram_style` attribute that holds the synthesizer to this placement. */
  readonly style: "block" | "distributed" | "logic";
  readonly blocks: number;
}

/** One way to use a block. */
interface Mode {
  readonly readPorts: number;
  /** Its widest shape, and its narrowest one for a memory that is written. */
  readonly mostBits: number;
  readonly leastWrittenBits: number;
  /** The bits that share a write enable. Parts of a memory can lie side by side in a block only in steps of this. */
  readonly bitsPerEnable: number;
}

interface Costs {
  /** Of one block, where a bit of RAM that is made of registers costs 1. */
  readonly block: number;
  readonly modes: readonly Mode[];
  /** Its look-up tables can be small RAMs. */
  readonly hasDistributedRam: boolean;
}

const ROM_BIT_COST = 1 / 16;
const MULTIPLEXER_BIT_COST = 0.5;
const DISTRIBUTED_RAM_WORDS = 16;

const TWO_PORTS: Mode = { readPorts: 2, mostBits: 18, leastWrittenBits: 1, bitsPerEnable: 9 };
const WIDE: Mode = { readPorts: 1, mostBits: 36, leastWrittenBits: 1, bitsPerEnable: 9 };

const COSTS: Readonly<Record<FamilyName, Costs>> = {
  ice40: {
    block: 64,
    modes: [{ readPorts: 1, mostBits: 16, leastWrittenBits: 2, bitsPerEnable: 1 }],
    hasDistributedRam: false,
  },
  ecp5: { block: 128, modes: [TWO_PORTS, { ...WIDE, leastWrittenBits: 36 }], hasDistributedRam: true },
  gowin: { block: 128, modes: [TWO_PORTS, WIDE], hasDistributedRam: true },
};

export type RamTarget = Pick<Device, "family" | "blockRam">;

/** The cost of joining the slices of a memory that is cut into `slices` by address. */
function joiningCost({ width, written, readPorts }: MemoryShape, slices: number): number {
  return MULTIPLEXER_BIT_COST * ((slices - 1) * width * readPorts + (written && slices > 1 ? slices : 0));
}

function blocksInShape({ width, depth, written, readPorts }: MemoryShape, mode: Mode, shape: RamShape): number {
  const step = written ? Math.min(mode.bitsPerEnable, shape.bits) : 1;
  const bits = Math.ceil(depth / shape.words) * Math.ceil(width / step) * step;
  // A write takes one of a block's ports, so each read then needs a copy of its own.
  return Math.ceil(bits / shape.bits) * Math.ceil(readPorts / (written ? 1 : mode.readPorts));
}

function cheapestInBlocks({ family, blockRam }: RamTarget, memory: MemoryShape): { blocks: number; cost: number } {
  const { block, modes } = COSTS[family];
  const options = modes.flatMap((mode) =>
    blockRam.shapes
      .filter(({ bits }) => bits <= mode.mostBits && (!memory.written || bits >= mode.leastWrittenBits))
      .map((shape) => {
        const blocks = blocksInShape(memory, mode, shape);
        return { blocks, cost: blocks * block + joiningCost(memory, Math.ceil(memory.depth / shape.words)) };
      }),
  );
  return options.reduce((best, option) => (option.cost < best.cost ? option : best));
}

export function placeMemory(target: RamTarget, memory: MemoryShape): Placement {
  const { width, depth, written, readPorts, readsRegistered } = memory;
  const distributed = written && COSTS[target.family].hasDistributedRam;
  const slices = Math.ceil(depth / DISTRIBUTED_RAM_WORDS);
  const elsewhere = distributed
    ? slices * width * readPorts + joiningCost(memory, slices)
    : width * depth * (written ? 1 : ROM_BIT_COST);
  const { blocks, cost } = cheapestInBlocks(target, memory);
  if (readsRegistered && blocks > 0 && cost < elsewhere) return { style: "block", blocks };
  return { style: distributed ? "distributed" : "logic", blocks: 0 };
}
