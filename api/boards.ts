import type { Board } from "../boards/board.js";
import { BOARDS } from "../boards/index.js";
import type { MemoryChip } from "../boards/memory-chip.js";
import { freePins } from "../boards/wiring.js";

export interface BoardInfo {
  /** The value for `--board`, and for the config key `board`. */
  readonly name: string;
  readonly title: string;
  /** The FPGA, as `synth --device` names it, and as its maker does. */
  readonly device: string;
  readonly deviceTitle: string;
  readonly family: string;
  readonly logicCells: number;
  readonly ramBlocks: number;
  readonly ramBlockBits: number;
  readonly spramBlocks: number;
  /** The memory chip beside the FPGA. */
  readonly memory: { readonly kind: string; readonly bits: number; readonly dataBits: number } | null;
  /** The 3.3 V header pins that a design may use, and how many of those it may drive. */
  readonly freePins: number;
  readonly freeOutputs: number;
  readonly oscillatorHz: number;
  /** It has a button that powers the panel down in order. */
  readonly hasButton: boolean;
}

function bitsOf(chip: MemoryChip): number {
  const addressBits = "addressBits" in chip ? chip.addressBits : chip.bankBits + chip.rowBits + chip.columnBits;
  return chip.dataBits * 2 ** addressBits;
}

function infoOf(board: Board): BoardInfo {
  const { name, title, device, memory, oscillator, button } = board;
  const free = freePins(board);
  return {
    name,
    title,
    device: device.name,
    deviceTitle: device.title,
    family: device.family,
    logicCells: device.logicCells,
    ramBlocks: device.ramBlocks,
    ramBlockBits: device.blockRam.bits,
    spramBlocks: device.spramBlocks,
    memory: memory ? { kind: memory.chip.kind, bits: bitsOf(memory.chip), dataBits: memory.chip.dataBits } : null,
    freePins: free.length,
    freeOutputs: free.filter((pin) => pin.drivenBy === undefined).length,
    oscillatorHz: oscillator.hz,
    hasButton: button !== undefined,
  };
}

/** The boards that a design can name. */
export function boards(): BoardInfo[] {
  return BOARDS.map(infoOf);
}
