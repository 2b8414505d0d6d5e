/** Lattice iCE40, with Project IceStorm's tools, which npm has. */

import type { Module, Signal, Value } from "../../hdl/index.js";
import { NEXTPNR_ICE40_PACKAGE } from "../../toolchain/nextpnr.js";
import { renderTemplate } from "../../toolchain/templates.js";
import {
  type Cells,
  type Flow,
  HIGH,
  LOW,
  type PllPorts,
  type PllRequest,
  placeCell,
  type TristateRequest,
} from "./flow.js";

/** SB_IO's PIN_TYPE: the output's mode above the input's. */
const PLAIN_INPUT = 0b0000_01n;
const TRISTATE = 0b1010_01n;
const DOUBLE_RATE_OUTPUT = 0b0100_01n;

const cells: Cells = {
  pll(top: Module, { device, oscillator, settings }: PllRequest): PllPorts {
    const onPad = device.pllPads?.includes(oscillator.pin);
    const [type, reference] = onPad ? ["SB_PLL40_PAD", "PACKAGEPIN"] : ["SB_PLL40_CORE", "REFERENCECLK"];
    const inputs = { [reference]: top.clk, RESETB: HIGH, BYPASS: LOW };
    const parameters = { FEEDBACK_PATH: "SIMPLE", ...settings };
    const pll = placeCell(top, "pll", { type, inputs, outputs: ["PLLOUTGLOBAL", "LOCK"] }, parameters);
    return { clock: pll.PLLOUTGLOBAL, locked: pll.LOCK };
  },
  tristatePad(top: Module, { name, pin, value, enable }: TristateRequest): Value {
    const inputs = { OUTPUT_ENABLE: enable, D_OUT_0: value };
    const cell = { type: "SB_IO", pad: { PACKAGE_PIN: pin }, inputs, outputs: ["D_IN_0"] };
    return placeCell(top, name, cell, { PIN_TYPE: TRISTATE }).D_IN_0;
  },
  invertedClockPad(top: Module, clock: Signal): Value {
    const cell = {
      type: "SB_IO",
      inputs: { OUTPUT_CLK: clock, D_OUT_0: LOW, D_OUT_1: HIGH },
      outputs: ["PACKAGE_PIN"],
    };
    return placeCell(top, "clock_pad", cell, { PIN_TYPE: DOUBLE_RATE_OUTPUT }).PACKAGE_PIN;
  },
  globalInputPad(top: Module, pin: Signal): Value {
    const cell = { type: "SB_GB_IO", inputs: { PACKAGE_PIN: pin }, outputs: ["GLOBAL_BUFFER_OUTPUT"] };
    return placeCell(top, `${pin.name}_pad`, cell, { PIN_TYPE: PLAIN_INPUT }).GLOBAL_BUFFER_OUTPUT;
  },
};

export const ICE40_FLOW: Flow = {
  cells,
  synthCommand: ({ toolName }) => `synth_ice40 -device ${toolName}`,
  modelFolder: "ice40",
  constraints: (constraints) => ({ pcf: renderTemplate("synth/pins.pcf", constraints) }),
  nextpnr: { name: "nextpnr-ice40", npmPackage: NEXTPNR_ICE40_PACKAGE },
  nextpnrArguments: (device) => [
    ...[`--${device.name}`, "--package", device.package],
    ...["--pcf", "design.pcf", "--pcf-allow-unconstrained"],
  ],
  routedOption: "--asc",
  resources: { logicCells: ["ICESTORM_LC"], ramBlocks: ["ICESTORM_RAM"], spramBlocks: ["ICESTORM_SPRAM"] },
  // As in clk$SB_IO_IN_$glb_clk.
  netDecoration: /_?\$.*/,
  packer: { name: "icepack", npmPackage: NEXTPNR_ICE40_PACKAGE },
  packerArguments: (_device, routed, bitstream) => [routed, bitstream],
  bitstreamExtension: "bin",
  pullsDown: false,
};
