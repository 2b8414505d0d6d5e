import { clocksFor, showHz, showNumber, widthFor } from "../numbers.js";
import type { MemoryDemand, MemoryTiming, PortUse } from "./kind.js";

const LEAST_QUEUE_WORDS = 8;
/** A queue's pointers cross between its clocks late, which hides some of its room. */
const CROSSING_CLOCKS = 8;
const CROSSING_WORDS = 5;

/** The whole clocks, one at least, that last `nanoseconds`. */
export function pinClocks({ config, pads }: MemoryDemand, nanoseconds: number): number {
  return Math.max(1, clocksFor(nanoseconds, Math.max(config.clock.hz, pads?.clockHz ?? 0)));
}

/** The clocks from a change of the FPGA's pins to the chip's answer, which has to pass the pads both ways. */
export function answerClocks(demand: MemoryDemand, nanoseconds: number): number {
  return pinClocks(demand, nanoseconds + (demand.pads?.roundTripNs ?? 0));
}

/** A refresh must come in time on the slower of the clock that was asked for and the one that is made. */
export function refreshClockHz({ config, pads }: MemoryDemand): number {
  return Math.min(config.clock.hz, pads?.clockHz ?? config.clock.hz);
}

/** The most words that the scan reads of one half in a slot. */
export function readsPerSlot({ rows, layout }: MemoryDemand): number {
  return Math.max(...rows.segments.map((segment) => segment.rows)) * layout.blocks;
}

/** The bandwidth sum, and the queue that carries the input over the times when the port is taken. */
export function planWrites(
  { config, panel, input, layout, slotClocks }: MemoryDemand,
  port: PortUse,
): Pick<MemoryTiming, "queueWords" | "maxPixelHz" | "port" | "facts"> {
  const { takenClocks, takenBy = "the scan", writeClocks, rareClocks = 0 } = port;
  // Lines may come one idle pixel apart, and each may end in a short word.
  const wordsPerPixel = Math.max(1 / layout.pixelsPerWord, layout.blocks / (panel.width + 1));
  const wordsPerClock = (input.pixelHz * wordsPerPixel) / config.clock.hz;
  // At worst one slot's work comes late and the next one's early.
  const waitClocks = (port.takenAtOnceClocks ?? 2 * takenClocks) + rareClocks + writeClocks + CROSSING_CLOCKS;
  const queueWords = Math.max(
    LEAST_QUEUE_WORDS,
    2 ** widthFor(Math.ceil(wordsPerClock * waitClocks) + CROSSING_WORDS - 1),
  );
  const served = Math.max(0, 1 - takenClocks / slotClocks) / writeClocks;
  const maxPixelHz = (Math.min(served, (queueWords - CROSSING_WORDS) / waitClocks) * config.clock.hz) / wordsPerPixel;
  const writing = Math.ceil(wordsPerClock * slotClocks * writeClocks - 1e-9);
  const sum = `${showNumber(Math.ceil(takenClocks))} for ${takenBy} + ${showNumber(writing)} for writes, of ${showNumber(slotClocks)} clocks a slot`;
  const limit: [string, string] =
    input.pixelHz > 0
      ? ["Fastest pixel clock", `${showHz(maxPixelHz)}, with a queue of ${showNumber(queueWords)} words`]
      : ["Host accesses", `at least ${showNumber(Math.floor(served * config.clock.hz))} a second`];
  return { queueWords, maxPixelHz, port, facts: [["Memory bandwidth", sum], limit] };
}
