import type { Layout } from "../../plan/layout.js";
import type { Plan } from "../../plan/plan.js";
import type { ScanOrder } from "../scan/position.proof.js";
import { packedShape } from "./packed.js";
import { type ScanShape, wordShape } from "./port.js";

export interface ReaderOptions {
  /** L. */
  readonly lines: number;
  /** The scan's groups, and the slots in a row that show each. */
  readonly order: ScanOrder;
  readonly layout: Pick<Layout, "blocks" | "buffers" | "frameWords" | "depth" | "addressBits" | "wordBits">;
  readonly halves: number;
  readonly port: ScanShape;
  /** Reads of the port that bring one step's words, those of both halves. */
  readonly readsPerStep: number;
  /** The fewest clocks from one read to the next, and those from a read to its data. */
  readonly readClocks: number;
  readonly memoryLatency: number;
  readonly blocksPerSlot: number;
  /** The first L steps of a block are its rows. Any others are a pause for the column path. */
  readonly stepsPerBlock: number;
  /** The clocks that the column path needs for a block. */
  readonly blockClocks: number;
  /** The bits of one level in a word, and the highest level. */
  readonly levelBits: number;
  readonly topLevel: number;
  /** A host can ask for the negative of the picture. */
  readonly inverts: boolean;
}

export function readerOptions(plan: Plan, inverts: boolean): ReaderOptions {
  const { rows, sequence, gray, layout, panel, memory, schedule } = plan;
  const { packing, heldByScan, readsAhead } = memory;
  const readsPerStep = packing ? panel.halves * packing.accessesPerWord : 1;
  return {
    lines: rows.lines,
    order: { rows, sequence },
    layout,
    halves: panel.halves,
    port: packing ? packedShape(packing, heldByScan) : { ...wordShape(plan), readsAhead },
    readsPerStep,
    readClocks: memory.readClocks / readsPerStep,
    memoryLatency: memory.latency,
    blocksPerSlot: schedule.blocksPerSlot,
    stepsPerBlock: schedule.stepsPerBlock,
    blockClocks: (layout.columnsPerWord / schedule.columnsPerBeat) * schedule.beatClocks,
    levelBits: gray.storedBits,
    topLevel: Math.min(gray.topLevel, 2 ** gray.storedBits - 1),
    inverts,
  };
}
