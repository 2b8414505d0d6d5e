/** Pins that a program chooses for a design's ports. */

import type { Board } from "../../boards/board.js";
import { bitsOf, type Port } from "../../boards/pads.js";
import { InputError } from "../../config/errors.js";
import { type PinConstraint, type Pull, pullOptions } from "./pin-file.js";

/** An FPGA pin, such as "11", or a header's label, such as "PMOD 1A pin 1". `volts` is that of the pin's bank. */
export type PinChoice =
  string | number | { readonly pin: string | number; readonly pull?: Pull; readonly volts?: number };

/** By port. A port of several bits takes a list, lowest bit first. */
export type PinChoices = Readonly<Record<string, PinChoice | readonly PinChoice[]>>;

const BANK_VOLTS = [3.3, 2.5, 1.8, 1.5, 1.2];

function constraintFor(signal: string, choice: PinChoice, board?: Board): PinConstraint {
  const { pin, pull, volts } = typeof choice === "object" ? choice : { pin: choice, pull: undefined, volts: undefined };
  const text = String(pin);
  const labelled = board?.pins.find(({ headerPin }) => headerPin.toLowerCase() === text.toLowerCase());
  if (!labelled && !/^[A-Za-z]*\d+[AB]?$/.test(text)) {
    const label = board ? `, or a header's label such as "${board.pins[0].headerPin}"` : "";
    throw new InputError(`${signal} cannot go on ${JSON.stringify(text)}: give a pin of the FPGA${label}.`);
  }
  if (![undefined, "up", "down"].includes(pull)) {
    throw new InputError(`The pull of ${signal} is "up" or "down", not ${JSON.stringify(pull)}.`);
  }
  if (volts !== undefined && !BANK_VOLTS.includes(volts)) {
    throw new InputError(`The bank of ${signal} works at ${BANK_VOLTS.join(", ")} V, not at ${volts}.`);
  }
  return { signal, fpgaPin: labelled?.fpgaPin ?? text.toUpperCase(), headerPin: null, volts, ...pullOptions(pull) };
}

export function readPinChoices(choices: PinChoices, pads: readonly Port[], board?: Board): PinConstraint[] {
  const pins = Object.entries(choices).flatMap(([name, choice]) => {
    const pad = pads.find((candidate) => candidate.name === name);
    if (!pad) {
      const names = pads.map((candidate) => candidate.name).join(", ");
      throw new InputError(`The design has no port ${JSON.stringify(name)} that goes to a pin. It has ${names}.`);
    }
    const list: readonly PinChoice[] = Array.isArray(choice) ? choice : [choice];
    if (list.length !== pad.width) {
      throw new InputError(`${name} has a width of ${pad.width}, so give it that many pins, not ${list.length}.`);
    }
    return bitsOf([pad]).map(({ signal }, bit) => constraintFor(signal, list[bit], board));
  });
  for (const pin of pins) {
    const first = pins.find(({ fpgaPin }) => fpgaPin === pin.fpgaPin) as PinConstraint;
    if (first !== pin)
      throw new InputError(`${first.signal} and ${pin.signal} are both on pin ${pin.fpgaPin}: move one.`);
  }
  return pins;
}
