import { boardOf } from "../board.js";
import { planWrites, readsPerSlot } from "./bandwidth.js";
import { planBanks } from "./bram-banks.js";
import type { MemoryDemand, MemoryTiming } from "./kind.js";

export interface BramPlan extends MemoryTiming {
  readonly kind: "bram";
  /** Words of one half. */
  readonly words: number;
  /** Words are written on the input's own clock. */
  readonly dualClock: boolean;
  /** Each half is cut into banks of this depth, so that the multiplexer behind them can have registers. */
  readonly bankWords: number;
  readonly banks: number;
  /** Of the frame alone, in the board's FPGA or else in an iCE40. */
  readonly ramBlocks: number;
}

export const BANKS_PER_MULTIPLEXER = 4;

export function planBram(demand: MemoryDemand): BramPlan {
  const { config, layout, panel, input, gray } = demand;
  const { bankWords, banks, ramBlocks } = planBanks(layout.depth, layout.wordBits, boardOf(config)?.device);
  const direct = input.pixelHz === 0 || (layout.buffers === 1 && !gray.needs.framePerCycle);
  // The scan has a port of its own, so it takes no time from writes.
  const queue = direct ? undefined : planWrites(demand, { takenClocks: 0, writeClocks: 1 });
  return {
    kind: "bram",
    words: layout.depth,
    dualClock: direct && input.pixelHz > 0,
    bankWords,
    banks,
    ramBlocks: ramBlocks * panel.halves,
    pinCount: 0,
    spramBlocks: 0,
    readClocks: 1,
    latency: 1 + Number(banks > 1) + Number(banks > BANKS_PER_MULTIPLEXER),
    stallClocks: 0,
    queueWords: queue?.queueWords ?? 0,
    maxPixelHz: queue?.maxPixelHz,
    port: { takenClocks: readsPerSlot(demand), writeClocks: 1 },
    facts: config.board ? [] : [["iCE40 block RAMs", `${ramBlocks * panel.halves} for the frame`]],
  };
}
