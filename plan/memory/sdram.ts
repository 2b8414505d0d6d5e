import { InputError } from "../../config/errors.js";
import { TooLarge } from "../errors.js";
import { showHz, showNumber } from "../numbers.js";
import { pinClocks, planWrites, refreshClockHz } from "./bandwidth.js";
import type { MemoryDemand, MemoryTiming, Packer, Packing } from "./kind.js";
import { Overrun } from "./overrun.js";
import { ADDRESS_CLOCKS, accessesPerSlot, planPacking } from "./packing.js";

/** The fewest clocks from one command to another. */
export interface SdramWaits {
  /** tRCD: from ACTIVE to READ or WRITE. */
  readonly rasToCas: number;
  /** tRP: from PRECHARGE to any other. */
  readonly precharge: number;
  /** tRAS, and enough of tRC: from ACTIVE to PRECHARGE. */
  readonly open: number;
  /** tWR: from WRITE to PRECHARGE. */
  readonly writeRecovery: number;
  /** tRFC: from AUTO REFRESH to any other. */
  readonly refresh: number;
  /** tMRD: from LOAD MODE REGISTER to any other. */
  readonly mode: number;
  /** From READ to WRITE, with a clock in which nobody drives the data pins. */
  readonly turnaround: number;
}

export interface SdramPlan extends MemoryTiming {
  readonly kind: "sdram";
  readonly packing: Packing;
  readonly bankBits: number;
  readonly rowBits: number;
  readonly columnBits: number;
  readonly casLatency: number;
  readonly waits: SdramWaits;
  /** From one refresh request to the next. */
  readonly refreshClocks: number;
  /** The pause after reset, in periods of `refreshClocks`. */
  readonly powerUpPeriods: number;
}

/** Makers ask for two or for eight. */
export const START_REFRESHES = 8;
/** Many data sheets give tWR, and all give tMRD, as two clocks. */
const LEAST_RECOVERY_CLOCKS = 2;
const MODE_CLOCKS = 2;
/** Each refresh closes the open page, which may stay open for 100 µs at most. */
const LONGEST_REFRESH_PERIOD_US = 80;
/** Refresh may take this share of the time at most. */
const MOST_REFRESH_SHARE = 1 / 3;
/** The clock, CKE, CS, RAS, CAS and WE. */
const CONTROL_PINS = 6;

function planWaits(demand: MemoryDemand): SdramWaits {
  const chip = demand.config.memory.sdram;
  const precharge = pinClocks(demand, chip.prechargeNs);
  return {
    rasToCas: pinClocks(demand, chip.rasToCasNs),
    precharge,
    open: Math.max(pinClocks(demand, chip.rasNs), pinClocks(demand, chip.cycleNs) - precharge),
    writeRecovery: Math.max(LEAST_RECOVERY_CLOCKS, pinClocks(demand, chip.writeRecoveryNs)),
    refresh: pinClocks(demand, chip.refreshCycleNs),
    mode: MODE_CLOCKS,
    turnaround: chip.casLatency + 2,
  };
}

/** The most clocks that each interruption of a burst costs. */
interface Losses {
  /** Going on to another page, after an access. */
  readonly page: number;
  /** Taking the chip from somebody who has only just opened a page. */
  readonly takeover: number;
  readonly refresh: number;
}

function planLosses({ rasToCas, precharge, open, writeRecovery, refresh }: SdramWaits): Losses {
  const untilClosed = Math.max(open, rasToCas, writeRecovery);
  return {
    page: Math.max(open - rasToCas, writeRecovery) - 1 + precharge + rasToCas,
    takeover: untilClosed - 1 + precharge + rasToCas,
    refresh: untilClosed + precharge + refresh + rasToCas,
  };
}

function planRefreshClocks(demand: MemoryDemand, losses: Losses): number {
  const { refreshMs, rowBits, refreshCommands = 2 ** rowBits } = demand.config.memory.sdram;
  const hz = refreshClockHz(demand);
  const even = ((refreshMs * hz) / 1000 - losses.refresh) / refreshCommands;
  const period = Math.floor(Math.min(even, (LONGEST_REFRESH_PERIOD_US * hz) / 1e6));
  const least = Math.ceil(losses.refresh / MOST_REFRESH_SHARE);
  if (period >= least) return period;
  throw new Overrun(
    `To refresh ${showNumber(refreshCommands)} times in memory.sdram.refreshMs (${refreshMs}) the SDRAM needs ${showNumber(least)} clocks for each, has ${showNumber(Math.max(0, period))}`,
    "the memory's refresh",
    least / Math.max(1, period),
  );
}

function checkChip({ config, pads }: MemoryDemand, { words }: Packing): void {
  const { dataBits, bankBits, rowBits, columnBits, accessNs } = config.memory.sdram;
  const [answerNs, hz] = [accessNs + (pads?.roundTripNs ?? 0), Math.max(config.clock.hz, pads?.clockHz ?? 0)];
  if (answerNs * hz > 1e9) {
    throw new InputError(
      `The SDRAM's data takes ${showNumber(answerNs)} ns to come${pads ? ", with the pads' delays" : ""}, which is over a clock at ${showHz(hz)}: lower clock.hz to ${Math.floor(1e3 / answerNs) * 1e6}.`,
    );
  }
  const size = 2 ** (bankBits + rowBits + columnBits);
  if (words > size) {
    throw new TooLarge(
      `The frame takes ${showNumber(words)} words of ${dataBits} bits, and the SDRAM has ${showNumber(size)}`,
    );
  }
}

/** The changes of page for each word, on average, when a row of the picture is written from one end to the other. */
function pagesPerWrite({ rows, layout, panel, config }: MemoryDemand, { accessesPerWord }: Packing): number {
  const pageWords = 2 ** config.memory.sdram.columnBits;
  const stride = rows.lines * panel.halves * accessesPerWord;
  // Going right to left, a word that lies across two pages takes the chip back and forth.
  const straddles = pageWords % accessesPerWord === 0 ? 0 : (2 * (accessesPerWord - 1)) / pageWords;
  return Math.min(1, stride / pageWords + 2 / layout.blocks) + straddles;
}

function planSdram(demand: MemoryDemand): SdramPlan {
  const { config, panel, slotClocks } = demand;
  const { dataBits, bankBits, rowBits, columnBits, casLatency, accessNs, powerUpUs } = config.memory.sdram;
  const packing = planPacking(demand, dataBits);
  const { accessesPerWord } = packing;
  checkChip(demand, packing);
  const waits = planWaits(demand);
  const losses = planLosses(waits);
  const refreshClocks = planRefreshClocks(demand, losses);
  const powerUpPeriods = Math.ceil(pinClocks(demand, 1000 * powerUpUs) / refreshClocks);

  const pagesCrossed = (accesses: number): number => Math.ceil((accesses - 1) / 2 ** columnBits);
  const accesses = accessesPerSlot(demand, packing);
  const paging = losses.takeover + pagesCrossed(accesses) * losses.page;
  const refreshes = Math.ceil((accesses + paging + losses.refresh) / (refreshClocks - losses.refresh));
  const stallClocks = paging + refreshes * losses.refresh;
  const handBack = Math.max(losses.page, waits.turnaround - 1);
  // The command passes the pins' registers, and so does the data.
  const latency = casLatency + 2;
  const straddled = 2 ** columnBits % accessesPerWord === 0 ? 0 : pagesCrossed(accessesPerWord);
  // A host may ask for any word. One that lies across two pages is written back in both.
  const editPages = straddled > 0 ? 2 * (1 + straddled) : 1;
  const writes = planWrites(demand, {
    takenClocks: accesses + paging + handBack + (slotClocks / refreshClocks) * losses.refresh,
    takenBy: "the scan and refresh",
    takenAtOnceClocks: accesses + stallClocks + handBack,
    writeClocks: ADDRESS_CLOCKS + accessesPerWord + pagesPerWrite(demand, packing) * losses.page,
    fetchClocks: ADDRESS_CLOCKS + accessesPerWord + latency + editPages * losses.page,
    rareClocks: losses.refresh + 2 * losses.page,
    startUpClocks: powerUpPeriods * refreshClocks + (START_REFRESHES + 1) * losses.refresh,
  });
  return {
    kind: "sdram",
    ...{ packing, bankBits, rowBits, columnBits, casLatency, waits, refreshClocks, powerUpPeriods },
    pinCount: CONTROL_PINS + bankBits + rowBits + dataBits + dataBits / 8,
    spramBlocks: 0,
    readWindow: { clocks: 1, chipNs: accessNs },
    peakBitsPerClock: dataBits,
    peakWriteBitsPerClock: dataBits,
    heldByScan: true,
    readClocks: panel.halves * accessesPerWord,
    latency,
    stallClocks,
    ...writes,
    facts: [
      [
        "SDRAM",
        `${showNumber(packing.words)} words of ${dataBits} bits; a refresh every ${showNumber(refreshClocks)} clocks`,
      ],
      ...writes.facts,
    ],
  };
}

export function sdramPackers({ memory }: MemoryDemand["config"]): Packer<SdramPlan>[] {
  return [{ accessBits: memory.sdram.dataBits, plan: planSdram }];
}
