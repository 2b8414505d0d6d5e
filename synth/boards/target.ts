/** Where a design is going: a known board or the user's own, with a pin for every signal. */

import type { Board, FpgaPin } from "../../boards/board.js";
import type { Device } from "../../boards/device.js";
import { bitsOf, type PadBit, type Port, padsOf } from "../../boards/pads.js";
import { pinShortage, type Wire, wireBoard } from "../../boards/wiring.js";
import { InputError } from "../../config/errors.js";
import { boardNamed, findDevice } from "../devices.js";
import { type PinChoices, readPinChoices } from "./pin-choices.js";
import { linesFor, type PinConstraint, pullOptions, readPinLines } from "./pin-file.js";

export interface TargetOptions {
  /** hx8k unless given, or the board's. */
  readonly device?: string;
  readonly package?: string;
  readonly board?: string;
  /** The text of a pin file, in which `clk` is the oscillator. Without a board it needs `device` and `oscillatorHz`. */
  readonly pcf?: string;
  /** The same, as data. */
  readonly pins?: PinChoices;
  readonly oscillatorHz?: number;
}

export interface Target {
  /** Missing for the user's own board. */
  readonly board?: Board;
  readonly device: Device;
  readonly oscillator: FpgaPin & { readonly hz: number };
  /** What the user wires, and what goes to the board's memory chip. */
  readonly wires: readonly Wire[];
  readonly memoryWires: readonly Wire[];
  /** For each of those. */
  readonly pins: readonly PinConstraint[];
}

const OSCILLATOR: Port = { name: "clk", direction: "input", width: 1 };

/** `clocks` names the inputs that are clocks. */
export function findTarget(ports: readonly Port[], clocks: readonly string[], options: TargetOptions): Target {
  const { pcf, pins } = options;
  if (pcf !== undefined && pins !== undefined) throw new InputError("Give the pins in a file or as data, not both.");
  const board = options.board === undefined ? undefined : boardNamed(options.board);
  const pads = [OSCILLATOR, ...padsOf(ports)];
  const bits = bitsOf(pads);
  const lines = readPinLines(pcf ?? "");
  const signals = bits.map((bit) => bit.signal);
  const chosen = pins ? readPinChoices(pins, pads, board) : linesFor(lines, signals);
  if (!board) return ownBoard(bits, chosen, options);

  checkDevice(board, options);
  checkChoices(board, bits, chosen);
  const wiring = wireBoard(board, {
    ports,
    clocks,
    chosen: new Map(chosen.map(({ signal, fpgaPin }) => [signal, fpgaPin])),
    // A wire may still be soldered there.
    avoided: lines.map((line) => line.fpgaPin),
  });
  if (!wiring.fits) {
    throw new InputError(
      `${pinShortage(board, wiring)} Use a serial input or a memory inside the FPGA, or a board with more pins.`,
    );
  }
  const { wires, memoryWires } = wiring;
  const constraints = [...wires, ...memoryWires].map(({ signal, fpgaPin, headerPin }) => {
    const own = chosen.find((pin) => pin.signal === signal);
    const known = board.button?.pin === fpgaPin ? board.button : board.pins.find((pin) => pin.fpgaPin === fpgaPin);
    return { ...pullOptions(), ...own, signal, fpgaPin, headerPin, volts: known?.volts ?? own?.volts };
  });
  return { board, device: board.device, oscillator: board.oscillator, wires, memoryWires, pins: constraints };
}

function checkDevice({ title, device, oscillator }: Board, options: TargetOptions): void {
  const asked = findDevice(options.device ?? device.name, options.package);
  if (asked.name !== device.name || (options.package !== undefined && asked.package !== device.package)) {
    throw new InputError(`The ${title} has an ${device.name} in ${device.package}: leave the device and package out.`);
  }
  if (options.oscillatorHz !== undefined && options.oscillatorHz !== oscillator.hz) {
    throw new InputError(`The ${title} has a ${oscillator.hz / 1e6} MHz oscillator: leave the frequency out.`);
  }
}

/** Refuses a pin that is no use for its signal on this board. */
function checkChoices(board: Board, bits: readonly PadBit[], chosen: readonly PinConstraint[]): void {
  const { title, oscillator, button } = board;
  for (const { signal, fpgaPin } of chosen) {
    const isInput = bits.some((bit) => bit.signal === signal && bit.direction === "input");
    const faults = [
      signal === "clk" &&
        fpgaPin !== oscillator.pin &&
        `the oscillator of the ${title} is on pin ${oscillator.pin}. Are these pins for another board?`,
      signal !== "clk" && fpgaPin === oscillator.pin && `the oscillator of the ${title} drives it. Choose another pin.`,
      !isInput && fpgaPin === button?.pin && `${button.label} would short it. Choose another pin.`,
    ];
    const fault = faults.find(Boolean);
    if (fault) throw new InputError(`${signal} cannot go on pin ${fpgaPin}: ${fault}`);
  }
}

function ownBoard(bits: readonly PadBit[], chosen: readonly PinConstraint[], options: TargetOptions): Target {
  const { oscillatorHz = 0 } = options;
  if (options.device === undefined || !(oscillatorHz > 0 && Number.isFinite(oscillatorHz))) {
    throw new InputError(
      "A pin file needs the device (and its package) and the frequency of the oscillator on clk, or else a board.",
    );
  }
  const device = findDevice(options.device, options.package);
  const pinOf = new Map(chosen.map(({ signal, fpgaPin }) => [signal, fpgaPin]));
  const missing = bits.map((bit) => bit.signal).filter((signal) => !pinOf.has(signal));
  if (missing.length > 0) {
    const hint = missing.includes("clk") ? " clk is the oscillator." : "";
    const [source, cure] = options.pins ? ["The list of pins", "one"] : ["The pin file", '"set_io SIGNAL PIN"'];
    throw new InputError(`${source} has no pin for ${missing.join(", ")}: add ${cure} for each.${hint}`);
  }
  const wires = bits.map((bit) => ({ ...bit, fpgaPin: pinOf.get(bit.signal) as string, headerPin: null }));
  const volts = chosen.find((pin) => pin.signal === "clk")?.volts;
  const oscillator = { pin: wires[0].fpgaPin, volts, hz: oscillatorHz };
  return { device, oscillator, wires, memoryWires: [], pins: chosen.filter((pin) => pin.signal !== "clk") };
}
