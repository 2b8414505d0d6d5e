import type { Device } from "./device.js";
import type { MemoryChip } from "./memory-chip.js";

/** A pin of the FPGA, and the voltage of its bank if that is not 3.3 V. */
export interface FpgaPin {
  readonly pin: string;
  readonly volts?: number;
}

export interface HeaderPin {
  /** As the board or its manual labels it. */
  readonly headerPin: string;
  readonly fpgaPin: string;
  /** The voltage of its bank, if that is not 3.3 V. Such a pin is used only when the user names it. */
  readonly volts?: number;
  /** What on the board drives the pin or can short it, such as "a push button". No output goes on such a pin. */
  readonly drivenBy?: string;
}

export interface BoardMemory {
  readonly chip: MemoryChip;
  /**
   * The FPGA's pins for each port, lowest bit first and with spaces between. An SRAM has `sram_address`, `sram_data`,
   * `sram_ce_n`, `sram_oe_n`, `sram_we_n` and maybe `sram_byte_n`. An SDRAM has `sdram_clk`, `sdram_cke`, `sdram_cs_n`,
   * `sdram_ras_n`, `sdram_cas_n`, `sdram_we_n`, `sdram_bank`, `sdram_address`, `sdram_dqm` and `sdram_data`. Leave out
   * a port that the board ties off.
   */
  readonly pins: Readonly<Record<string, string>>;
}

/** A pin that every bitstream must hold at one level, for the sake of something else on the board. */
export interface HeldPin extends FpgaPin {
  readonly name: string;
  readonly level: 0 | 1;
  readonly reason: string;
}

export interface Board {
  /** As the user types it. */
  readonly name: string;
  readonly title: string;
  readonly device: Device;
  readonly oscillator: FpgaPin & { readonly hz: number };
  /** The button that powers the panel down. `pressed` is its level while it is held. */
  readonly button?: FpgaPin & { readonly label: string; readonly pressed: 0 | 1 };
  /**
   * The free pins, in the order in which they lie. The panel is wired from the first on and the host from the last
   * back, so a change to this list moves wires that people have soldered.
   */
  readonly pins: readonly HeaderPin[];
  /** Those of `pins` that lead straight to a global clock net. */
  readonly clockPins: readonly string[];
  readonly memory?: BoardMemory;
  readonly heldPins?: readonly HeldPin[];
  /** The command that loads a bitstream, without the file's name, which follows it. */
  readonly loadCommand: string;
  /** What can harm the board or a module. They are printed under the wiring table, and the notes after them. */
  readonly warnings?: readonly string[];
  readonly notes: readonly string[];
  /** The files that the pins were taken from and checked against. */
  readonly sources: readonly string[];
}

/**
 * The pins of a header. `fpgaPins` lists them in the header's own order, from 1, with a dash for one that is not free.
 * `details` adds to some of them, by the FPGA's pin.
 */
export function header(
  name: string,
  fpgaPins: string,
  details: Readonly<Record<string, Pick<HeaderPin, "volts" | "drivenBy">>> = {},
): HeaderPin[] {
  return fpgaPins
    .split(" ")
    .flatMap((fpgaPin, index) =>
      fpgaPin === "-" ? [] : [{ headerPin: `${name} pin ${index + 1}`, fpgaPin, ...details[fpgaPin] }],
    );
}
