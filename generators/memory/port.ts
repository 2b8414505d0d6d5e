/** The ports that every frame memory has. A request is taken on a clock where `valid` and `ready` are both high. */
import type { Module, Signal } from "../../hdl/index.js";
import type { Plan } from "../../plan/plan.js";

/** The words that a port moves. */
export interface WordShape {
  readonly addressBits: number;
  readonly wordBits: number;
  /** 2 under dual scan. Each half of the panel has its own word at every address. */
  readonly halves: number;
}

export interface ScanShape extends WordShape {
  /** The memory must be told when a slot's reads start. */
  readonly readsAhead?: boolean;
  /** The memory must be told for how long a slot's reads go on. */
  readonly heldByScan?: boolean;
}

export interface PortOptions extends ScanShape {
  /** A host reads the memory too. */
  readonly fetches: boolean;
}

interface Request {
  readonly valid: Signal;
  readonly ready: Signal;
  readonly address: Signal;
}

/** The scan's reads, which come first. `data` follows each by the memory's fixed latency. */
export interface ScanPort extends Request {
  readonly data: Signal;
  /** Present if the memory `readsAhead`. */
  readonly starts?: Signal;
  /** Present if the memory is `heldByScan`. */
  readonly holds?: Signal;
  /** For proofs, from a memory that never stalls the scan once it has it: the clocks until it does. */
  handOverClocks?: Signal;
}

/** A request stays as it is until it is taken. A read that is taken after a write sees it. */
export interface WritePort extends Request {
  /** It has no bits under single scan. */
  readonly half: Signal;
  readonly data: Signal;
}

/** A host's reads, one at a time. */
export interface FetchPort extends WritePort {
  readonly done: Signal;
}

/** What the memory holds for each half, by address. */
export type FrameWords = readonly (readonly bigint[])[];

export interface FrameMemory extends Module {
  readonly scan: ScanPort;
  readonly write: WritePort;
  /** Present if a host reads the memory. */
  readonly fetch?: FetchPort;
  /** Present if writes come on the input's own clock. */
  readonly writeClock?: Signal;
  /** Present if the chip needs a long start-up. No write is taken until it is high. */
  readonly started?: Signal;
  /** It holds, from power-up, the words that it was built with. */
  readonly preloaded?: boolean;
  /** Ports that the controller exposes. */
  readonly pins: readonly Signal[];
}

export function wordShape({ layout, panel }: Pick<Plan, "layout" | "panel">): WordShape {
  return { addressBits: layout.addressBits, wordBits: layout.wordBits, halves: panel.halves };
}

type Declare = (name: string, doc: string, width?: number) => Signal;

/** How to declare the signals that go with a request, and those that come back. */
interface Directions {
  readonly forth: Declare;
  readonly back: Declare;
}

function directions(module: Module, asks: boolean): Directions {
  const input: Declare = (name, doc, width) => module.input(name, width).describe(doc);
  const output: Declare = (name, doc, width) => module.output(name, width).describe(doc);
  return asks ? { forth: output, back: input } : { forth: input, back: output };
}

function request({ forth, back }: Directions, name: string, action: string, addressBits: number): Request {
  return {
    valid: forth(`${name}_valid`, `High while ${action} is asked for.`),
    ready: back(`${name}_ready`, `High if ${action} that is asked for is taken on this clock.`),
    address: forth(`${name}_address`, `The address for ${action}, in words, while ${name}_valid is high.`, addressBits),
  };
}

function half({ forth }: Directions, name: string, { halves }: WordShape): Signal {
  return forth(
    `${name}_half`,
    `While ${name}_valid is high: 0 for the panel's upper half, 1 for its lower.`,
    halves - 1,
  );
}

function scanPort(sides: Directions, shape: ScanShape): ScanPort {
  const { forth, back } = sides;
  const order = shape.halves > 1 ? " The upper half's word is in the low bits, and the lower half's above it." : "";
  const data = `What the scan has read, a fixed number of clocks (the memory's latency) after the read was taken.${order}`;
  const starts = "High for one clock before each slot's reads, which are of adjoining addresses.";
  const holds = "High from a slot's first read to its last. Writes and fetches wait meanwhile.";
  return {
    ...request(sides, "scan", "a read by the scan", shape.addressBits),
    data: back("scan_data", data, shape.wordBits * shape.halves),
    starts: shape.readsAhead ? forth("scan_starts", starts) : undefined,
    holds: shape.heldByScan ? forth("scan_holds", holds) : undefined,
  };
}

function writePort(sides: Directions, name: string, shape: WordShape): WritePort {
  const data = `The word to write, while ${name}_valid is high. Pixels further left are in lower bits.`;
  return {
    ...request(sides, name, name === "write" ? "a write" : `a ${name}`, shape.addressBits),
    half: half(sides, name, shape),
    data: sides.forth(`${name}_data`, data, shape.wordBits),
  };
}

function fetchPort(sides: Directions, shape: WordShape): FetchPort {
  return {
    ...request(sides, "fetch", "a read by the host", shape.addressBits),
    half: half(sides, "fetch", shape),
    done: sides.back("fetch_done", "High for one clock, when the word that the host asked for has come."),
    data: sides.back("fetch_data", "The word that the host asked for, while fetch_done is high.", shape.wordBits),
  };
}

/** A memory's side of its ports. A packed memory's scan reads the chip's words, which have another shape. */
export function memoryPorts(
  module: Module,
  options: PortOptions,
  scanShape: ScanShape = options,
): Pick<FrameMemory, "scan" | "write" | "fetch"> {
  const sides = directions(module, false);
  return {
    scan: scanPort(sides, scanShape),
    write: writePort(sides, "write", options),
    fetch: options.fetches ? fetchPort(sides, options) : undefined,
  };
}

export function outputScanPort(module: Module, shape: ScanShape): ScanPort {
  return scanPort(directions(module, true), shape);
}

export function outputWritePort(module: Module, shape: WordShape): WritePort {
  return writePort(directions(module, true), "write", shape);
}

export function inputWritePort(module: Module, name: string, shape: WordShape): WritePort {
  return writePort(directions(module, false), name, shape);
}

export function outputFetchPort(module: Module, shape: WordShape): FetchPort {
  return fetchPort(directions(module, true), shape);
}
