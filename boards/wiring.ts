/** Which signal goes to which pin of a board. */

import type { Board, HeaderPin } from "./board.js";
import { bitsOf, type PadBit, type Port, padsOf, splitSignal } from "./pads.js";
import { isPanelSignal, panelPlaces } from "./panel-places.js";

export interface Wire extends PadBit {
  readonly fpgaPin: string;
  /** Null for a pin that is on no header that Orthoscan knows. */
  readonly headerPin: string | null;
}

export interface WiringRequest {
  /** All of the design's ports. `clk`, `rst` and `power_on` may be among them, and take no header pin. */
  readonly ports: readonly Port[];
  /** The names of the inputs that are clocks. */
  readonly clocks?: readonly string[];
  /** The FPGA pins that the user has chosen, by signal. */
  readonly chosen?: ReadonlyMap<string, string>;
}

export interface PinCount {
  /** Header pins that the design needs, and how many of those it drives. */
  readonly needed: number;
  readonly neededOutputs: number;
  /** The board's 3.3 V header pins, and how many of those may be driven. */
  readonly free: number;
  readonly freeOutputs: number;
}

export interface Wiring extends PinCount {
  readonly fits: boolean;
  /** The wires that the user makes, in the order of the headers. If the design does not fit, some are missing. */
  readonly wires: readonly Wire[];
  /** The signals that go to the board's own memory chip. */
  readonly memoryWires: readonly Wire[];
}

/** Outputs that only report. They are placed last. */
const STATUS = ["data_lost"];
const MEMORY_PORT = /^(sram|sdram|vram)\d*_/;

/** The header pins that are given out unasked. */
export function freePins(board: Board): HeaderPin[] {
  return board.pins.filter((pin) => pin.volts === undefined);
}

/** The design's signals for the board's memory chip. None, if it has no such ports or they are wider than the chip. */
function wireMemory({ memory }: Board, bits: readonly PadBit[]): Wire[] {
  const wires = bits.flatMap((padBit) => {
    const { port, bit } = splitSignal(padBit.signal);
    if (!memory || !Object.hasOwn(memory.pins, port)) return [];
    return [{ ...padBit, fpgaPin: memory.pins[port].split(" ")[bit], headerPin: null }];
  });
  return wires.every((wire) => wire.fpgaPin !== undefined) ? wires : [];
}

/**
 * The panel's signals take their fixed places, from the first header on. Then the host, an outside memory and the
 * status pins take what is left, from the last header back. So nothing but the panel decides where its wires go.
 */
export function wireBoard(board: Board, { ports, clocks = [], chosen = new Map() }: WiringRequest): Wiring {
  const all = bitsOf(padsOf(ports));
  const onChip = wireMemory(board, all);
  const memoryWires = onChip.some((wire) => chosen.has(wire.signal) && chosen.get(wire.signal) !== wire.fpgaPin)
    ? []
    : onChip;
  // A pin that the board ties off, such as the chip's select, needs no wire either.
  const isOnBoard = ({ signal }: PadBit): boolean =>
    memoryWires.length > 0 && signal.startsWith(`${board.memory?.chip.kind}_`);
  const bits = all.filter((bit) => !isOnBoard(bit));
  const free = freePins(board);
  const drivable = free.filter((pin) => pin.drivenBy === undefined);
  const pinOf = new Map([...chosen].filter(([signal]) => bits.some((bit) => bit.signal === signal)));
  const taken = new Set(pinOf.values());
  const give = ({ signal }: PadBit, candidates: readonly (HeaderPin | undefined)[]): void => {
    const pin = candidates.find((candidate) => candidate && !taken.has(candidate.fpgaPin));
    if (!pin || pinOf.has(signal)) return;
    pinOf.set(signal, pin.fpgaPin);
    taken.add(pin.fpgaPin);
  };

  const hasPanel = bits.some((bit) => bit.signal === "disp_on");
  const panel = bits.filter((bit) => hasPanel && bit.direction === "output" && isPanelSignal(bit.signal));
  const places = panelPlaces(
    panel.some((bit) => bit.signal === "col_clk"),
    hasPanel ? drivable.length : 0,
  );
  const reluctance = (pin: HeaderPin): number => (pin.drivenBy ? 1.5 : places.reluctance(drivable.indexOf(pin)));
  const willingFirst = (pins: readonly HeaderPin[]): HeaderPin[] =>
    pins.toSorted((a, b) => reluctance(a) - reluctance(b));
  for (const bit of panel) give(bit, [drivable[places.placeOf(bit.signal) ?? -1]]);
  // Lowest bits first, so that more lanes or more bits to a code only add wires.
  const byBit = panel.toSorted((a, b) => splitSignal(a.signal).bit - splitSignal(b.signal).bit);
  for (const bit of byBit) give(bit, willingFirst(drivable));

  const rank = ({ signal }: PadBit): number =>
    clocks.includes(signal) ? 0 : STATUS.includes(signal) ? 3 : MEMORY_PORT.test(signal) ? 2 : 1;
  const others = bits.filter((bit) => !panel.includes(bit)).reverse();
  const fromEnd = willingFirst(free.toReversed());
  for (const bit of others.sort((a, b) => rank(a) - rank(b))) {
    const outputsWaiting = others.filter(({ signal, direction }) => direction !== "input" && !pinOf.has(signal)).length;
    const spare = drivable.filter((pin) => !taken.has(pin.fpgaPin) && reluctance(pin) < 2).length - outputsWaiting;
    const allowed = fromEnd.filter((pin) => bit.direction === "input" || !pin.drivenBy);
    const isGlobal = (pin: HeaderPin): boolean => board.clockPins.includes(pin.fpgaPin) && reluctance(pin) === 0;
    // Inputs move to the pins that the board drives only when the outputs need the others.
    give(bit, [
      ...(spare > 0 ? [] : allowed.filter((pin) => pin.drivenBy)),
      ...(rank(bit) === 0 ? allowed.filter(isGlobal) : []),
      ...allowed,
    ]);
  }

  const order = (wire: Wire): number => board.pins.findIndex((pin) => pin.fpgaPin === wire.fpgaPin) >>> 0;
  const wires = bits.flatMap((bit) => {
    const fpgaPin = pinOf.get(bit.signal);
    const headerPin = board.pins.find((pin) => pin.fpgaPin === fpgaPin)?.headerPin ?? null;
    return fpgaPin === undefined ? [] : [{ ...bit, headerPin, fpgaPin }];
  });
  return {
    fits: wires.length === bits.length,
    needed: bits.length,
    neededOutputs: bits.filter((bit) => bit.direction !== "input").length,
    free: free.length,
    freeOutputs: drivable.length,
    wires: wires.sort((a, b) => order(a) - order(b)),
    memoryWires,
  };
}

/** Why a design's pins do not fit, as a sentence. */
export function pinShortage(board: Board, { needed, neededOutputs, free, freeOutputs }: PinCount): string {
  return needed > free
    ? `The design needs ${needed} pins and the ${board.title} has ${free} free.`
    : `The design drives ${neededOutputs} pins and the ${board.title} has ${freeOutputs} that may be driven.`;
}
