/** A memory chip on a board. The times are the data sheet's, without the FPGA's pad delays. */

interface ChipBase {
  /** The part number, with its speed grade. */
  readonly part: string;
  /** Where the figures are from. */
  readonly source: string;
  readonly dataBits: number;
}

export interface SramChip extends ChipBase {
  readonly kind: "sram";
  readonly addressBits: number;
  /** The shortest read or write cycle, and the time from address or OE to data. */
  readonly accessNs: number;
  /** The least time that WE is low. */
  readonly writePulseNs: number;
  /** From OE's rise until the chip lets go of the data pins. */
  readonly releaseNs: number;
}

export interface SdramChip extends ChipBase {
  readonly kind: "sdram";
  readonly bankBits: number;
  readonly rowBits: number;
  readonly columnBits: number;
  /** In clocks, and the fastest clock at which the chip keeps it. */
  readonly casLatency: number;
  readonly maxClockHz: number;
  /** tAC at that latency: from a clock edge to data. */
  readonly accessNs: number;
  /** tRCD: from ACTIVE to READ or WRITE. */
  readonly rcdNs: number;
  /** tRP: from PRECHARGE to ACTIVE. */
  readonly rpNs: number;
  /** tRAS: from ACTIVE to PRECHARGE. */
  readonly rasNs: number;
  /** tRC: from ACTIVE to ACTIVE in one bank. */
  readonly rcNs: number;
  /** tWR: from the last word written to PRECHARGE. */
  readonly wrNs: number;
  /** tRFC: the length of an AUTO REFRESH. */
  readonly rfcNs: number;
  /** The chip needs `refreshCommands` of them in every `refreshMs`. */
  readonly refreshMs: number;
  readonly refreshCommands: number;
  /** The wait after power and clock are steady, before the first command. */
  readonly startUs: number;
}

export type MemoryChip = SramChip | SdramChip;
