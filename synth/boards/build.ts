/** All that a board adds to a design. Nothing here runs a tool, so every refusal is quick. */

import { InputError } from "../../config/errors.js";
import { type Design, elaborate } from "../../hdl/index.js";
import { type Device, findDevice, lookUp } from "../devices.js";
import type { Sources } from "../sources.js";
import { BoardTop, BUTTON_PORT, globalNet, PLL_NET } from "./board-top.js";
import { BOARDS, type Board } from "./boards.js";
import { bitsOf, type PadBit, padsOf } from "./pads.js";
import { clockSource, type PllSettings } from "./pll.js";
import { assignPins, type PinConstraint, readPinFile, type Wire } from "./wiring.js";

export interface TargetOptions {
  /** hx8k unless given, or the board's. */
  readonly device?: string;
  readonly package?: string;
  readonly board?: string;
  /** The text of the user's own pin file, in which `clk` is the oscillator. Needs `device` and `oscillatorHz`. */
  readonly pcf?: string;
  readonly oscillatorHz?: number;
}

export interface BoardReport {
  readonly title: string;
  readonly oscillatorHz: number;
  /** `clk`, as reached. */
  readonly clockHz: number;
  readonly pll?: PllSettings;
  readonly wiring: readonly Wire[];
  readonly warnings: readonly string[];
  readonly notes: readonly string[];
}

export interface BoardBuild {
  readonly device: Device;
  /** The board top, with the design under it. */
  readonly sources: Sources;
  readonly files: Sources["files"];
  readonly pins: readonly PinConstraint[];
  /** The net that carries a clock port's signal, where it has another name. */
  readonly clockNets: Readonly<Record<string, string>>;
  readonly report: BoardReport;
}

interface Target extends Pick<Board, "title" | "oscillator" | "clockPins" | "notes"> {
  readonly device: Device;
  readonly wiring: readonly Wire[];
  readonly pins: readonly PinConstraint[];
  readonly button: boolean;
}

const WARNINGS = [
  "The FPGA's pins work at 3.3 V, and 5 V destroys them: a 5 V host needs a level shifter.",
  "A module with 5 V logic may not take 3.3 V as high: drive it through a 74HCT245 or the like.",
  "The LCD supply (VEE or VLCD, often 20 to 40 V, of either sign) comes from its own converter and must never touch " +
    "an FPGA pin. Turn it on after the logic supply and the signals, and off before them.",
  "FPGA pins are pulled high until the bitstream has loaded: hold the display and supply enables off with 1 kΩ resistors.",
  "Join the grounds of the board, the module and the host.",
];

const BUTTON_NOTE = "The board's button powers the panel down while it is held: hold it before you cut the power.";

/** Undefined if `options` ask for neither a board nor a pin file. */
export function buildForBoard(
  design: Design | Sources,
  clocks: Readonly<Record<string, number>>,
  options: TargetOptions,
): BoardBuild | undefined {
  const { board, pcf, oscillatorHz } = options;
  if (board !== undefined && pcf !== undefined) throw new InputError("Give a board or a pin file, not both.");
  if (pcf === undefined && oscillatorHz !== undefined) {
    throw new InputError("An oscillator's frequency goes with a pin file: give one, or leave the frequency out.");
  }
  if (board === undefined && pcf === undefined) return undefined;
  if (!("ports" in design) || clocks.clk === undefined) {
    throw new InputError("A bitstream needs an elaborated design and the frequency of its clk.");
  }
  const pads = padsOf(design.ports);
  const target =
    board === undefined
      ? ownBoard(bitsOf(pads), options)
      : knownBoard(lookUp(BOARDS, board, "board")[1], design, Object.keys(clocks), options);
  const { device, oscillator, wiring, button } = target;
  const { hz, pll } = clockSource(oscillator.hz, clocks.clk);
  const globalInputs = wiring
    .filter(({ signal, fpgaPin }) => Object.hasOwn(clocks, signal) && target.clockPins.includes(fpgaPin))
    .map((wire) => wire.signal);
  const onPad = oscillator.pin === device.pllPad;
  const top = elaborate(
    new BoardTop({ controller: design, pads, pll: pll && { settings: pll, onPad }, globalInputs, button }),
    { name: `${design.top}_board` },
  );
  return {
    device,
    sources: { top: top.top, files: { ...design.files, ...top.files } },
    files: Object.fromEntries(Object.entries(top.files).map(([name, text]) => [`board/${name}`, text])),
    pins: target.pins,
    clockNets: Object.fromEntries([
      ...globalInputs.map((name) => [name, globalNet(name)]),
      ["clk", pll ? PLL_NET : "clk"],
    ]),
    report: {
      title: target.title,
      oscillatorHz: oscillator.hz,
      clockHz: hz,
      pll,
      wiring,
      warnings: WARNINGS,
      notes: [...target.notes, ...(button ? [BUTTON_NOTE] : [])],
    },
  };
}

function knownBoard(board: Board, { ports }: Design, clocks: readonly string[], options: TargetOptions): Target {
  const device = findDevice(board.device, board.package);
  const asked = findDevice(options.device ?? board.device, options.package);
  if (asked.name !== device.name || (options.package !== undefined && asked.package !== device.package)) {
    throw new InputError(
      `The ${board.title} has an ${device.name} in ${device.package}: leave the device and package out.`,
    );
  }
  const wiring = assignPins(board, bitsOf(padsOf(ports)), clocks);
  const buttonPin = ports.some((port) => port.name === "power_on") ? board.buttonPin : undefined;
  const pins = [
    { signal: "clk", fpgaPin: board.oscillator.pin, headerPin: null, options: [] },
    ...(buttonPin ? [{ signal: BUTTON_PORT, fpgaPin: buttonPin, headerPin: null, options: ["-pullup", "yes"] }] : []),
    ...wiring.map((wire) => ({ ...wire, options: [] })),
  ];
  return { ...board, device, wiring, pins, button: buttonPin !== undefined };
}

function ownBoard(bits: readonly PadBit[], { pcf = "", oscillatorHz = 0, ...options }: TargetOptions): Target {
  if (options.device === undefined || !(oscillatorHz > 0 && Number.isFinite(oscillatorHz))) {
    throw new InputError("A pin file needs the device (and its package), and the frequency of the oscillator on clk.");
  }
  const device = findDevice(options.device, options.package);
  const all: PadBit[] = [{ signal: "clk", direction: "input" }, ...bits];
  const pins = readPinFile(
    pcf,
    all.map((bit) => bit.signal),
  );
  const pinOf = new Map(pins.map(({ signal, fpgaPin }) => [signal, fpgaPin]));
  const wiring = all.map((bit) => ({ ...bit, fpgaPin: pinOf.get(bit.signal) as string, headerPin: null }));
  const oscillator = { pin: wiring[0].fpgaPin, hz: oscillatorHz };
  return { title: "your board", device, oscillator, wiring, pins, clockPins: [], notes: [], button: false };
}
