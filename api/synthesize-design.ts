import { InputError } from "../config/errors.js";
import { type Design, elaborate, Module } from "../hdl/index.js";
import { readVerilogFiles } from "../sim/rtl-folder.js";
import type { PinChoices } from "../synth/boards/pin-choices.js";
import { boardNamed } from "../synth/devices.js";
import { synthesize } from "../synth/index.js";
import { inFolder, outputFolder } from "./options.js";
import { readPinFile, type SynthesizeResult, writeSynthesis } from "./synthesis-folder.js";
import type { SynthesizeOptions } from "./synthesize.js";

export interface SynthesizeDesignOptions extends Omit<SynthesizeOptions, "set"> {
  /**
   * By port: a pin of the FPGA, such as "11"; a header's label, such as "PMOD 1A pin 1"; or `{ pin, pull, volts }`. A port
   * of several bits takes a list, lowest bit first. On a board, the ports that are left out get free header pins.
   */
  readonly pins?: PinChoices;
  /** The frequency of `clk`. On a board it is the oscillator's unless given, and any other is made by the PLL. */
  readonly clockHz?: number;
  /** The frequency in Hz of each other input that is a clock. */
  readonly clocks?: Readonly<Record<string, number>>;
  /** Verilog files that define the design's `Extern` modules. The FPGA's own cells need none. */
  readonly sources?: readonly (string | URL)[];
}

function designOf(circuit: Module | Design): Design {
  const design = circuit instanceof Module ? elaborate(circuit) : circuit;
  if (!Array.isArray(design?.ports))
    throw new InputError("Give a Module, or the design that elaborate() makes of one.");
  return design;
}

/** Size and speed of a circuit of your own, and for a board or with `pins` a bitstream. */
export async function synthesizeDesign(
  circuit: Module | Design,
  options: SynthesizeDesignOptions = {},
): Promise<SynthesizeResult> {
  const { clockHz, sources = [], pcf, systemTools, ...target } = options;
  const design = designOf(circuit);
  const out = outputFolder({ name: design.top }, options);
  const inputs = design.ports.filter((port) => port.direction === "input").map((port) => port.name);
  const clocks = { ...options.clocks, ...(clockHz !== undefined && { clk: clockHz }) };
  const stray = Object.keys(clocks).find((name) => !inputs.includes(name));
  if (stray) throw new InputError(`${design.top} has no input ${stray}, so that cannot be a clock.`);
  const result = await synthesize({
    ...target,
    design: { ...design, files: { ...design.files, ...readVerilogFiles(sources) } },
    clocks,
    pcf: readPinFile(pcf),
    system: systemTools,
  });
  const files = { ...inFolder("rtl", design.files), ...result.files };
  const board = options.board === undefined ? undefined : boardNamed(options.board);
  return writeSynthesis({ ...result, files }, { out, board, pcf });
}
