/** What every standalone testbench has: the harness, and clocks that play its tapes from files. */
import type { Design } from "../hdl/index.js";
import { total } from "../plan/numbers.js";
import { renderTemplate } from "../toolchain/templates.js";
import type { ClockRun, SimClock } from "./simulator.js";

/** A testbench compares one period, or as many slots as hold this many codes, and one scan at least. */
const CODES_TO_COMPARE = 100_000;
const DIGITS = Buffer.from("0123456789abcdef");

/** For `$readmemh`: rows of `stride` words, the first of each in the low bits. */
export function hexRows(words: Uint32Array, stride: number, digitsPerWord: number): Uint8Array {
  const rowLength = stride * digitsPerWord + 1;
  const text = new Uint8Array((words.length / stride) * rowLength).fill("\n".charCodeAt(0));
  for (let first = 0, at = 0; first < words.length; first += stride, at++) {
    for (let index = first + stride - 1; index >= first; index--) {
      const word = words[index];
      for (let shift = 4 * digitsPerWord - 4; shift >= 0; shift -= 4) text[at++] = DIGITS[(word >>> shift) & 15];
    }
  }
  return text;
}

function tapeOf(clock: SimClock, run: ClockRun, harness: Design): { view: object; file: string; text: Uint8Array } {
  const stride = total(clock.drives.map(({ width }) => Math.ceil(width / 32)));
  const digits = stride === 1 ? Math.ceil(clock.drives[0].width / 4) : 8;
  const rows = stride > 0 ? run.tape.length / stride : 0;
  let low = 0;
  const drives = clock.drives.map(({ name, width }) => {
    const place = { name, low, high: low + width - 1 };
    low += 32 * Math.ceil(width / 32);
    return place;
  });
  const view = {
    name: clock.name,
    isPort: harness.ports.some((port) => port.name === clock.name),
    lowPs: Math.floor(run.periodPs / 2),
    highPs: Math.ceil(run.periodPs / 2),
    hasTape: rows > 0,
    topBit: stride * digits * 4 - 1,
    lastRow: rows - 1,
    afterLast: run.loopFrom ?? rows - 1,
    stopAfter: run.stopAfter?.toString() ?? "",
    advance: clock.advanceWhen ?? "1'b1",
    drives,
  };
  return { view, file: `${clock.name}.hex`, text: hexRows(run.tape, Math.max(1, stride), digits) };
}

export function slotsToCompare(sequence: { slotsPerPeriod: number; slotsPerScan: number }, columns: number): number {
  return Math.min(sequence.slotsPerPeriod, Math.max(sequence.slotsPerScan + 1, Math.floor(CODES_TO_COMPARE / columns)));
}

export interface Player {
  /** Text for a testbench's template: how to run it, and the Verilog that drives the harness. */
  readonly text: { readonly top: string; readonly usage: string; readonly player: string };
  readonly tapeFiles: Readonly<Record<string, Uint8Array>>;
}

/** `top` is the controller's name. `runs` has an entry for each of `clocks`. */
export function standalonePlayer(
  top: string,
  harness: Design,
  clocks: readonly SimClock[],
  runs: readonly ClockRun[],
): Player {
  const tapes = runs.map((run, index) => tapeOf(clocks[index], run, harness));
  const player = renderTemplate("testbench/player.v", {
    harness: harness.top,
    ports: harness.ports.map(({ name, width, direction }) => ({
      name,
      topBit: width - 1,
      isInput: direction === "input",
    })),
    clocks: tapes.map(({ view }) => view),
  });
  return {
    text: { top, usage: renderTemplate("testbench/usage.v", { top }), player },
    tapeFiles: Object.fromEntries(tapes.filter(({ text }) => text.length > 0).map(({ file, text }) => [file, text])),
  };
}
