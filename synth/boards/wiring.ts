/** Which signal goes to which pin: chosen on a known board, or read from the user's file. */

import { InputError } from "../../config/errors.js";
import type { Board } from "./boards.js";
import type { PadBit } from "./pads.js";

export interface Wire extends PadBit {
  readonly fpgaPin: string;
  /** Null with the user's own pin file. */
  readonly headerPin: string | null;
}

export interface PinConstraint extends Pick<Wire, "signal" | "fpgaPin" | "headerPin"> {
  /** Such as `-pullup yes`. */
  readonly options: readonly string[];
}

/**
 * Outputs fill the headers from one end and inputs from the other, so that a change of host seldom moves a wire of the
 * panel. Input clocks take the pins that lead to global nets, while those last.
 */
export function assignPins(board: Board, bits: readonly PadBit[], clocks: readonly string[]): Wire[] {
  if (bits.length > board.pins.length) {
    throw new InputError(
      `The design needs ${bits.length} pins and the ${board.title} has ${board.pins.length} free. ` +
        "Use fewer lanes, a serial input or a memory inside the FPGA, or a board with more pins.",
    );
  }
  const inputs = bits.filter((bit) => bit.direction === "input");
  const onClockPins = inputs.filter((bit) => clocks.includes(bit.signal)).slice(0, board.clockPins.length);
  const taken = board.clockPins.slice(0, onClockPins.length);
  const free = board.pins.map((pin) => pin.fpgaPin).filter((pin) => !taken.includes(pin));
  const [others, outputs] = [
    inputs.filter((bit) => !onClockPins.includes(bit)),
    bits.filter((bit) => !inputs.includes(bit)),
  ];
  const byPin = new Map([
    ...onClockPins.map((bit, index) => [taken[index], bit] as const),
    ...outputs.map((bit, index) => [free[index], bit] as const),
    ...others.map((bit, index) => [free[free.length - others.length + index], bit] as const),
  ]);
  return board.pins.flatMap((pin) => {
    const bit = byPin.get(pin.fpgaPin);
    return bit ? [{ ...bit, ...pin }] : [];
  });
}

const SET_IO = /^set_io((?: -nowarn| --warn-no-port| -pullup \w+| -pullup_resistor \w+)*) ([^\s-]\S*) (\w+)$/;

/** The lines of a pin file for `signals`. It may name more: a board's whole file is fine. */
export function readPinFile(text: string, signals: readonly string[]): PinConstraint[] {
  const found: PinConstraint[] = [];
  for (const [index, raw] of text.split(/\r\n?|\n/).entries()) {
    const line = raw.replace(/#.*/, "").trim().replace(/\s+/g, " ");
    if (line === "" || line.startsWith("set_frequency ")) continue;
    const refuse = (fault: string): InputError => new InputError(`Line ${index + 1} of the pin file ${fault}.`);
    const [, options, signal, pin] = SET_IO.exec(line) ?? [];
    if (!signal) throw refuse('is not of the form "set_io SIGNAL PIN"');
    if (!signals.includes(signal)) continue;
    const fpgaPin = pin.toUpperCase();
    const clash = found.find((other) => other.signal === signal || other.fpgaPin === fpgaPin);
    if (clash) throw refuse(`puts ${signal} on pin ${fpgaPin}, but ${clash.signal} is already on pin ${clash.fpgaPin}`);
    found.push({ signal, fpgaPin, headerPin: null, options: options.split(" ").filter(Boolean) });
  }
  const missing = signals.filter((signal) => !found.some((line) => line.signal === signal));
  if (missing.length > 0) {
    const hint = missing.includes("clk") ? " clk is the oscillator." : "";
    throw new InputError(`The pin file has no pin for ${missing.join(", ")}: add "set_io SIGNAL PIN" for each.${hint}`);
  }
  return found;
}
