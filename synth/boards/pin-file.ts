/** Pin files, in the `set_io` form of nextpnr-ice40. */

import { InputError } from "../../config/errors.js";

export type Pull = "up" | "down";

export interface PinConstraint {
  readonly signal: string;
  readonly fpgaPin: string;
  readonly headerPin: string | null;
  /** The voltage of its bank, if that is not 3.3 V. */
  readonly volts?: number;
  readonly pull?: Pull;
  /** The pull as a pin file writes it, such as `-pullup yes`. */
  readonly options: readonly string[];
}

export function pullOptions(pull?: Pull): Pick<PinConstraint, "pull" | "options"> {
  return { pull, options: pull ? [`-pull${pull}`, "yes"] : [] };
}

const SET_IO = /^set_io((?: -nowarn| --warn-no-port| -pull(?:up|down|up_resistor) \w+)*) ([^\s-]\S*) (\w+)$/;

export interface PinLine extends PinConstraint {
  /** From 1. */
  readonly line: number;
  /** In a file that Orthoscan wrote, the header's label. */
  readonly comment?: string;
}

export function readPinLines(text: string): PinLine[] {
  return text.split(/\r\n?|\n/).flatMap((raw, index) => {
    const words = raw.replace(/#.*/, "").trim().replace(/\s+/g, " ");
    if (words === "" || words.startsWith("set_frequency ")) return [];
    const [, options, signal, pin] = SET_IO.exec(words) ?? [];
    if (!signal) throw new InputError(`Line ${index + 1} of the pin file is not of the form "set_io SIGNAL PIN".`);
    const pull = /-pull(up|down) (yes|1)/.exec(options)?.[1] as Pull | undefined;
    const fpgaPin = pin.toUpperCase();
    return [
      {
        line: index + 1,
        comment: /#(.*)/.exec(raw)?.[1].trim(),
        signal,
        fpgaPin,
        headerPin: null,
        pull,
        options: options.split(" ").filter(Boolean),
      },
    ];
  });
}

/** The lines for `signals`. A file may name more: a board's whole file is fine. */
export function linesFor(lines: readonly PinLine[], signals: readonly string[]): PinConstraint[] {
  const found: PinConstraint[] = [];
  for (const { line, comment: _, ...pin } of lines.filter(({ signal }) => signals.includes(signal))) {
    const clash = found.find(({ signal, fpgaPin }) => signal === pin.signal || fpgaPin === pin.fpgaPin);
    if (clash) {
      throw new InputError(
        `Line ${line} of the pin file puts ${pin.signal} on pin ${pin.fpgaPin}, but ${clash.signal} is already on pin ${clash.fpgaPin}.`,
      );
    }
    found.push(pin);
  }
  return found;
}
