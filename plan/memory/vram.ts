import { InputError } from "../../config/errors.js";
import { TooLarge } from "../errors.js";
import { showHz, showNumber, upTo } from "../numbers.js";
import { answerClocks, pinClocks, planWrites, readsPerSlot, refreshClockHz } from "./bandwidth.js";
import type { MemoryDemand, MemoryTiming } from "./kind.js";
import { Overrun } from "./overrun.js";

/** Writes, reads, transfers and refreshes share one shape. These are its clocks, from 0, when the row address goes out. */
interface VramCycle {
  readonly rasFalls: number;
  readonly column: number;
  readonly casFalls: number;
  /** Every strobe rises. */
  readonly ends: number;
  readonly clocks: number;
}

export interface VramPlan extends MemoryTiming {
  readonly kind: "vram";
  readonly rowBits: number;
  readonly columnBits: number;
  /** For each data pin, the bit of the word that it carries: the format converter's wiring. */
  readonly wiring: readonly number[];
  /** Sets of chips, each with its own CAS and serial pins. */
  readonly banks: number;
  /** The halves that lie in one set, and are read one after the other. */
  readonly halvesPerBank: number;
  readonly serialBits: number;
  readonly serialClocks: number;
  readonly cycle: VramCycle;
  /** From one refresh request to the next. */
  readonly refreshClocks: number;
}

/** Refresh cycles that a DRAM needs before its first use. */
export const WAKE_CYCLES = 8;
/** The half row of a 256K × 16 chip. A longer register works too. */
const USUAL_SERIAL_BITS = 8;
/** A refresh waits for the cycle in progress, and for a transfer. */
const REFRESH_WAIT_CYCLES = 2;

/** RAS, WE, DT and SC. */
const SHARED_STROBES = 4;

/** The bits of a word, in the groups that have chips of their own. */
function splitWord({ config, panel, gray, layout }: MemoryDemand): number[][] {
  const groupOf = {
    none: (): number => 0,
    color: (bit: number): number => Math.floor(bit / gray.storedBits) % panel.channels,
    plane: (bit: number): number => bit % gray.storedBits,
  }[config.memory.vram.split];
  const bits = upTo(layout.wordBits);
  return [...new Set(bits.map(groupOf))].map((group) => bits.filter((bit) => groupOf(bit) === group));
}

function planCycle(demand: MemoryDemand): VramCycle {
  const chip = demand.config.memory.vram;
  const clocks = (...limits: number[]): number => pinClocks(demand, Math.max(...limits));
  const rasFalls = clocks(chip.setupNs);
  const column = rasFalls + clocks(chip.holdNs);
  const casFalls = Math.max(column + clocks(chip.setupNs), rasFalls + clocks(chip.rasToCasNs));
  const untilData = (ns: number): number => (demand.input.readsMemory ? answerClocks(demand, ns) : clocks(ns));
  const ends = Math.max(
    rasFalls + untilData(chip.rasNs),
    casFalls + Math.max(untilData(chip.casNs), clocks(chip.holdNs)),
  );
  // The serial clock starts a clock after a transfer's cycle, and must leave the register time to load.
  const rest = Math.max(1, clocks(chip.prechargeNs) - rasFalls, clocks(chip.serialNs) - 1);
  return { rasFalls, column, casFalls, ends, clocks: Math.max(clocks(chip.cycleNs), ends + rest) };
}

function planRefresh(demand: MemoryDemand, cycle: VramCycle): number {
  const { refreshMs, rowBits } = demand.config.memory.vram;
  const allowed = Math.floor((refreshMs * refreshClockHz(demand)) / 1000);
  const interval = Math.floor((allowed - REFRESH_WAIT_CYCLES * cycle.clocks) / 2 ** rowBits);
  const least = (REFRESH_WAIT_CYCLES + 1) * cycle.clocks;
  if (interval >= least) return interval;
  throw new Overrun(
    `To refresh ${2 ** rowBits} rows in memory.vram.refreshMs (${refreshMs}) the VRAM needs ${showNumber(least)} clocks a row, has ${showNumber(Math.max(0, interval))}`,
    "the memory's refresh",
    least / Math.max(1, interval),
  );
}

function checkSize({ config, layout }: MemoryDemand, halvesPerBank: number, serialBits: number): void {
  const { rowBits, columnBits } = config.memory.vram;
  if (serialBits > columnBits) {
    throw new InputError(
      `The serial register holds one row at most: lower memory.vram.serialBits (${serialBits}) to columnBits (${columnBits}).`,
    );
  }
  const [needed, words] = [layout.depth * halvesPerBank, 2 ** (rowBits + columnBits)];
  if (needed > words) {
    throw new TooLarge(
      `The frame takes ${showNumber(needed)} words, and a VRAM has ${showNumber(words)}, with memory.vram.rowBits at ${rowBits} and columnBits at ${columnBits}`,
    );
  }
}

export function planVram(demand: MemoryDemand): VramPlan {
  const { config, panel, rows, sequence, slotClocks } = demand;
  const chip = config.memory.vram;
  const [banks, halvesPerBank] = chip.sharedHalves ? [1, panel.halves] : [panel.halves, 1];
  const { serialBits = Math.min(USUAL_SERIAL_BITS, chip.columnBits) } = chip;
  checkSize(demand, halvesPerBank, serialBits);
  const groups = splitWord(demand);
  const chips = banks * groups.length * Math.ceil(groups[0].length / chip.dataBits);

  const cycle = planCycle(demand);
  const refreshClocks = planRefresh(demand, cycle);
  const serialClocks = Math.max(2, answerClocks(demand, chip.serialNs));
  const serialReads = readsPerSlot(demand) * halvesPerBank;
  const transfers = 1 + Math.ceil((serialReads - halvesPerBank) / 2 ** serialBits);
  const writes = planWrites(demand, {
    takenClocks: (transfers + slotClocks / refreshClocks) * cycle.clocks,
    takenBy: "transfers and refresh",
    writeClocks: cycle.clocks,
    rareClocks: (WAKE_CYCLES + 1) * cycle.clocks,
  });
  // Without the format in memory, each line of each color is read from a chip of its own.
  const conventional = panel.channels * rows.lines;
  const serialLimitHz = 1e9 / (chip.serialNs * serialReads * sequence.slotsPerCycle);
  return {
    kind: "vram",
    rowBits: chip.rowBits,
    columnBits: chip.columnBits,
    pinCount: Math.max(chip.rowBits, chip.columnBits) + SHARED_STROBES + banks + (1 + banks) * demand.layout.wordBits,
    spramBlocks: 0,
    peakBitsPerClock: (banks * demand.layout.wordBits) / serialClocks,
    readWindow: { clocks: serialClocks, chipNs: chip.serialNs },
    wiring: groups.flat(),
    banks,
    halvesPerBank,
    serialBits,
    serialClocks,
    cycle,
    refreshClocks,
    readsAhead: true,
    readClocks: halvesPerBank * serialClocks,
    latency: halvesPerBank * serialClocks + 1,
    // A transfer waits for the cycle in progress, and the scan for both.
    stallClocks: transfers * 2 * cycle.clocks,
    ...writes,
    facts: [
      [
        "VRAM chips",
        `${chips}; the conventional circuit needs ${conventional}, or ${2 * conventional} to write while it reads`,
      ],
      [
        "Serial port",
        `${showNumber(serialReads)} reads a slot; at ${chip.serialNs} ns each, cycles reach ${showHz(serialLimitHz)} at most`,
      ],
      ...writes.facts,
    ],
  };
}
