/** What a board settles before anything is chosen: the clock that it really makes, and its memory chip. */
import type { Board } from "../boards/board.js";
import { nearestClock, neighbouringClocks } from "../boards/clock.js";
import { BOARD_NAMES, findBoard } from "../boards/index.js";
import type { MemoryChip } from "../boards/memory-chip.js";
import { InputError } from "../config/errors.js";
import { showValue } from "../config/reader/faults.js";
import { nearestName } from "../config/reader/index.js";
import type { Config } from "../config/schema.js";
import { showHz } from "./numbers.js";

/** The design works, but not on the board that it names. `synth` takes this for a failed check, not for bad input. */
export class DoesNotFit extends InputError {
  constructor(
    message: string,
    readonly board: Board,
    /** With the first memory that was tried. Both are 0 if the design could not be planned. */
    readonly used: { readonly ramBlocks: number; readonly spramBlocks: number },
  ) {
    super(message);
  }
}

export function boardOf({ board: name }: Pick<Config, "board">): Board | undefined {
  if (name === undefined) return undefined;
  const board = findBoard(name.normalize("NFKC").trim());
  if (board) return board;
  const nearest = nearestName(name, BOARD_NAMES);
  const hint = nearest ? `Did you mean "${nearest}"? ` : "";
  throw new InputError(`There is no board ${showValue(name)}. ${hint}Choose from: ${BOARD_NAMES.join(", ")}.`);
}

const madeClocks = new Map<string, number | undefined>();

/** The clock that the board makes when `wantedHz` is asked of it, if it comes near enough. */
export function madeClockHz(board: Board, wantedHz: number): number | undefined {
  const key = `${board.device.name} ${board.oscillator.hz} ${wantedHz}`;
  if (!madeClocks.has(key)) madeClocks.set(key, nearestClock(board, wantedHz)?.hz);
  return madeClocks.get(key);
}

/** Every time in the plan is counted in the clock that is really made, which may be 1 % off the one asked for. */
export function atBoardClock(config: Config, board: Board): Config {
  const hz = madeClockHz(board, config.clock.hz);
  if (hz !== undefined) return { ...config, clock: { hz } };
  const neighbours = neighbouringClocks(board, config.clock.hz).map(showHz).join(" and ");
  throw new InputError(
    `The ${board.title} cannot make ${showHz(config.clock.hz)} from its ${showHz(board.oscillator.hz)} oscillator, ` +
      `and comes nearest with ${neighbours}: change clock.hz, or remove it.`,
  );
}

/** The time that a signal spends in the FPGA's pads, on its way out to a memory chip and back. */
export function padsOfBoard(config: Config): { readonly clockHz: number; readonly roundTripNs: number } | undefined {
  const delay = boardOf(config)?.device.padDelayNs;
  return delay && { clockHz: config.clock.hz, roundTripNs: delay.output + delay.input };
}

/** A chip's figures, under the names of the keys in `memory.sram` or `memory.sdram`. */
export function chipKeys(chip: MemoryChip): Record<string, number> {
  const { dataBits, accessNs } = chip;
  if ("addressBits" in chip) {
    const { addressBits, writePulseNs, releaseNs } = chip;
    return { dataBits, accessNs, addressBits, writePulseNs, releaseNs };
  }
  const { bankBits, rowBits, columnBits, casLatency, refreshMs, refreshCommands } = chip;
  return {
    ...{ dataBits, accessNs, bankBits, rowBits, columnBits, casLatency, refreshMs, refreshCommands },
    rasToCasNs: chip.rcdNs,
    prechargeNs: chip.rpNs,
    rasNs: chip.rasNs,
    cycleNs: chip.rcNs,
    writeRecoveryNs: chip.wrNs,
    refreshCycleNs: chip.rfcNs,
    powerUpUs: chip.startUs,
  };
}
