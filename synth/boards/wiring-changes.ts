/** How a wiring table differs from the one that the user may have soldered. */

import type { Board } from "../../boards/board.js";
import type { Wire } from "../../boards/wiring.js";
import { placeName } from "./cautions.js";
import { readPinLines } from "./pin-file.js";

export interface WiringChanges {
  /** False if the oscillator was on another pin, and so the old pins are of no use here. */
  readonly isSameBoard: boolean;
  /** A sentence for each wire that has moved, or whose pin now carries something else. */
  readonly moved: readonly string[];
  /** A sentence for each wire that is new or has gone, and disturbs no other. */
  readonly others: readonly string[];
}

/** The board's top module makes these, and nobody wires them. */
const NOT_WIRED = /^(button(_n)?|spare_\w+)$/;

/** `earlier` is the text of the last build's pin file. */
export function wiringChanges(earlier: string, wires: readonly Wire[], board?: Board): WiringChanges {
  const onBoard = [
    board?.oscillator.pin,
    ...Object.values(board?.memory?.pins ?? {}).flatMap((pins) => pins.split(" ")),
  ];
  const isWire = ({ signal, fpgaPin }: Pick<Wire, "signal" | "fpgaPin">): boolean =>
    !NOT_WIRED.test(signal) && signal !== "clk" && !onBoard.includes(fpgaPin);
  const lines = readPinLines(earlier);
  const before = lines.filter(isWire).map((pin) => ({ ...pin, headerPin: pin.comment ?? null }));
  const isSameBoard =
    !board || lines.some(({ signal, fpgaPin }) => signal === "clk" && fpgaPin === board.oscillator.pin);
  const [moved, others] = [[] as string[], [] as string[]];
  for (const wire of wires.filter(isWire)) {
    const was = before.find(({ signal }) => signal === wire.signal);
    const displaced = before.find(({ fpgaPin }) => fpgaPin === wire.fpgaPin);
    if (was?.fpgaPin === wire.fpgaPin) continue;
    const change = was ? `has moved from ${placeName(was)} to` : "is new, on";
    const where = displaced ? `, where ${displaced.signal} was` : "";
    (was || displaced ? moved : others).push(`${wire.signal} ${change} ${placeName(wire)}${where}.`);
  }
  const gone = before.filter((pin) => !wires.some(({ signal }) => signal === pin.signal));
  return {
    isSameBoard,
    moved,
    others: [...others, ...gone.map((pin) => `${pin.signal} is no longer on ${placeName(pin)}.`)],
  };
}
