/** Which signal goes to which pin of a board. */

import type { Board, HeaderPin } from "./board.js";
import { bitsOf, type PadBit, type Port, padsOf, splitSignal } from "./pads.js";
import { isPanelSignal, panelPlaces, RELUCTANCE } from "./panel-places.js";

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
  /** FPGA pins to give out only when no other is left. */
  readonly avoided?: readonly string[];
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

/** Gives out a board's header pins, each to one signal. */
class Headers {
  readonly free: readonly HeaderPin[];
  readonly drivable: readonly HeaderPin[];
  private readonly taken: Set<string>;

  /** `pinOf` starts with the user's own choices. */
  constructor(
    board: Board,
    readonly pinOf: Map<string, string>,
  ) {
    this.free = freePins(board);
    this.drivable = this.free.filter((pin) => pin.drivenBy === undefined);
    this.taken = new Set(pinOf.values());
  }

  isLeft(pin: HeaderPin): boolean {
    return !this.taken.has(pin.fpgaPin);
  }

  /** Gives the first of `candidates` that is left, unless the signal has a pin already. */
  give({ signal }: PadBit, candidates: readonly HeaderPin[]): void {
    const pin = this.pinOf.has(signal) ? undefined : candidates.find((candidate) => this.isLeft(candidate));
    if (!pin) return;
    this.pinOf.set(signal, pin.fpgaPin);
    this.taken.add(pin.fpgaPin);
  }
}

/** One of `RELUCTANCE` for each free pin, or 0. */
type Reluctance = (pin: HeaderPin) => number;

function willingFirst(pins: readonly HeaderPin[], reluctance: Reluctance): HeaderPin[] {
  return pins.toSorted((a, b) => reluctance(a) - reluctance(b));
}

/** Each signal takes its own place. Those whose place lies beyond the board's last pin fill the gaps. */
function wirePanel(headers: Headers, panel: readonly PadBit[], avoided: readonly string[]): Reluctance {
  const { free, drivable } = headers;
  const isMultiLine = panel.some((bit) => bit.signal === "col_clk");
  const places = panelPlaces(isMultiLine, panel.length > 0 ? drivable.length : 0);
  // A pin file that names every pin of the board says nothing of which are in use.
  const keptOff = new Set(drivable.every((pin) => avoided.includes(pin.fpgaPin)) ? [] : avoided);
  const claims = new Map(drivable.map((pin, place) => [pin, places.reluctance(place)]));
  for (const pin of free) {
    claims.set(pin, Math.max(claims.get(pin) ?? RELUCTANCE.driven, keptOff.has(pin.fpgaPin) ? RELUCTANCE.avoided : 0));
  }
  const reluctance: Reluctance = (pin) => claims.get(pin) ?? 0;

  for (const bit of panel) {
    const place = drivable[places.placeOf(bit.signal) ?? -1];
    if (place && !keptOff.has(place.fpgaPin)) headers.give(bit, [place]);
  }
  const gaps = willingFirst(drivable, reluctance);
  const waiting = panel.filter((bit) => !headers.pinOf.has(bit.signal));
  // Lowest bits first, so that more lanes or more bits to a code only add wires.
  for (const bit of waiting.sort((a, b) => splitSignal(a.signal).bit - splitSignal(b.signal).bit))
    headers.give(bit, gaps);
  return reluctance;
}

/** From the last pin back: input clocks, the rest of the host, an outside memory, and status. */
function wireOthers(
  headers: Headers,
  others: readonly PadBit[],
  { clockPins }: Board,
  clocks: readonly string[],
  reluctance: Reluctance,
): void {
  const rank = ({ signal }: PadBit): number =>
    clocks.includes(signal) ? 0 : STATUS.includes(signal) ? 3 : MEMORY_PORT.test(signal) ? 2 : 1;
  const fromEnd = willingFirst(headers.free.toReversed(), reluctance);
  const [drivable, inputOnly] = [fromEnd.filter((pin) => !pin.drivenBy), fromEnd.filter((pin) => pin.drivenBy)];
  const global = fromEnd.filter((pin) => clockPins.includes(pin.fpgaPin) && reluctance(pin) === 0);
  const outputs = others.filter((bit) => bit.direction !== "input");
  // Inputs move to the pins that the board drives only when the outputs need all the others.
  const isTight = (): boolean =>
    drivable.filter((pin) => headers.isLeft(pin) && reluctance(pin) < RELUCTANCE.supply).length <=
    outputs.filter((bit) => !headers.pinOf.has(bit.signal)).length;
  for (const bit of others.toReversed().sort((a, b) => rank(a) - rank(b))) {
    if (bit.direction === "input" && isTight()) headers.give(bit, inputOnly);
    if (clocks.includes(bit.signal)) headers.give(bit, global);
    headers.give(bit, bit.direction === "input" ? fromEnd : drivable);
  }
}

/**
 * The panel's signals take their fixed places, from the first header on. Everything else takes what is left, from the
 * last header back. So nothing but the panel decides where its wires go.
 */
export function wireBoard(board: Board, request: WiringRequest): Wiring {
  const { ports, clocks = [], chosen = new Map<string, string>(), avoided = [] } = request;
  const all = bitsOf(padsOf(ports));
  const onChip = wireMemory(board, all);
  const isMoved = ({ signal, fpgaPin }: Wire): boolean => (chosen.get(signal) ?? fpgaPin) !== fpgaPin;
  const memoryWires = onChip.some(isMoved) ? [] : onChip;
  // A pin that the board ties off, such as the chip's select, needs no wire either.
  const bits = all.filter(
    ({ signal }) => memoryWires.length === 0 || !signal.startsWith(`${board.memory?.chip.kind}_`),
  );
  const signals = new Set(bits.map((bit) => bit.signal));
  const headers = new Headers(board, new Map([...chosen].filter(([signal]) => signals.has(signal))));

  const isPanel = (bit: PadBit): boolean =>
    signals.has("disp_on") && bit.direction === "output" && isPanelSignal(bit.signal);
  const reluctance = wirePanel(headers, bits.filter(isPanel), avoided);
  wireOthers(
    headers,
    bits.filter((bit) => !isPanel(bit)),
    board,
    clocks,
    reluctance,
  );

  const placeOf = new Map(board.pins.map((pin, place) => [pin.fpgaPin, place]));
  const order = ({ fpgaPin }: Pick<Wire, "fpgaPin">): number => placeOf.get(fpgaPin) ?? board.pins.length;
  const wires = bits.flatMap((bit) => {
    const fpgaPin = headers.pinOf.get(bit.signal);
    return fpgaPin === undefined
      ? []
      : [{ ...bit, headerPin: board.pins[order({ fpgaPin })]?.headerPin ?? null, fpgaPin }];
  });
  return {
    fits: wires.length === bits.length,
    needed: bits.length,
    neededOutputs: bits.filter((bit) => bit.direction !== "input").length,
    free: headers.free.length,
    freeOutputs: headers.drivable.length,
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
