import { inputValues } from "../../model/levels.js";
import { DCS, LUMA } from "../../plan/input/dcs.js";
import { editClocks, fillClocks, freeShare, longestWaitClocks } from "../../plan/input/drawing.js";
import type { SpiPlan } from "../../plan/input/spi-plan.js";
import { upTo } from "../../plan/numbers.js";
import type { Plan } from "../../plan/plan.js";
import { clockPeriodPs, type Playback, RESET_CLOCKS, type Stimulus } from "./stimulus.js";

/** A row of the tape is half a period of `spi_sck`, and holds these pins. */
export const SPI_BITS = { sck: 1, cs_n: 2, mosi: 4, dc: 8 } as const;
/** A byte to send has this bit if it is data, and not if it is a command. */
const DATA = 0x100;
const BYTE_ROWS = 16;
/** From a pixel's last bit to the queue's output. */
const PIPELINE_CLOCKS = 16;

export function dcsCommand(code: number, data: readonly number[] = []): number[] {
  return [code, ...data.map((byte) => DATA | byte)];
}

/** High byte first. */
export function bytesOfWords(words: readonly number[]): number[] {
  return words.flatMap((word) => [word >> 8, word & 0xff]);
}

/** Bytes with no gap between them, in mode 0. The last row is a rising edge. */
export function spiRows(bytes: readonly number[]): Uint32Array {
  const rows = new Uint32Array(bytes.length * BYTE_ROWS);
  for (let row = 0; row < rows.length; row += 2) {
    const byte = bytes[Math.floor(row / BYTE_ROWS)];
    const bit = (byte << ((row % BYTE_ROWS) >> 1)) & 0x80;
    rows[row] = (bit ? SPI_BITS.mosi : 0) | (byte & DATA ? SPI_BITS.dc : 0);
    rows[row + 1] = rows[row] | SPI_BITS.sck;
  }
  return rows;
}

/** The RGB565 pixels that a host sends for these input values. Up to 5 bits, nothing is lost. */
function toRgb565({ panel: { channels }, gray }: Plan, values: Uint8Array): number[] {
  return upTo(values.length / channels).map((pixel) => {
    const [red, green, blue] = upTo(3).map((color) =>
      Math.round((255 * values[pixel * channels + (color % channels)]) / (2 ** gray.inputBits - 1)),
    );
    return ((red >> 3) << 11) | ((green >> 2) << 5) | (blue >> 3);
  });
}

/** The input values that RGB565 pixels stand for. */
function fromRgb565({ panel, gray }: Plan, pixels: readonly number[]): Uint8Array {
  const samples = pixels.flatMap((pixel) => {
    const [red, green, blue] = [(33 * (pixel >> 11)) >> 2, (65 * ((pixel >> 5) & 63)) >> 4, (33 * (pixel & 31)) >> 2];
    const luma = (LUMA.red * red + LUMA.green * green + LUMA.blue * blue) >> LUMA.shift;
    return panel.channels === 1 ? luma : [red, green, blue];
  });
  return Uint8Array.from(samples, (sample) => sample >> (8 - gray.inputBits));
}

/** Plays `startUp`, which must turn the display on and draw nothing, and then `drawing`, as early as the plan allows. */
export function playSpi(plan: Plan, startUp: Uint32Array, drawing: Uint32Array, frames: Uint8Array[]): Playback {
  const { hz, queuePixels, quietClocks } = plan.input.spi as SpiPlan;
  const periodPs = Math.max(2, Math.ceil((clockPeriodPs(plan) * plan.clockHz) / (2 * hz)));
  const clocksPerRow = periodPs / clockPeriodPs(plan);
  const lead = Math.ceil((RESET_CLOCKS + 2 + quietClocks) / clocksPerRow);
  const tape = new Uint32Array(lead + startUp.length + drawing.length).fill(SPI_BITS.cs_n, 0, lead);
  tape.set(startUp, lead);
  tape.set(drawing, lead + startUp.length);
  const drained = (queuePixels * editClocks(plan)) / freeShare(plan) + longestWaitClocks(plan) + PIPELINE_CLOCKS;
  return {
    runs: [{ periodPs, tape }],
    frames,
    firstShownClock: (lead + startUp.length) * clocksPerRow + PIPELINE_CLOCKS / 2,
    lastSentClock: Math.max(tape.length * clocksPerRow, RESET_CLOCKS + fillClocks(plan)) + drained,
  };
}

export function spiStimulus(plan: Plan): Stimulus {
  const width = Object.keys(SPI_BITS).length;
  return {
    clocks: [{ name: "spi_pace", drives: [{ name: "spi", width }], samples: [] }],
    place(harness, ports): void {
      const pins = harness.input("spi", width);
      for (const [name, bit] of Object.entries(SPI_BITS)) ports.take(`spi_${name}`).set(pins.bit(Math.log2(bit)));
    },
    play(pictures): Playback {
      const sent = pictures.map((picture) => toRgb565(plan, inputValues(plan, picture)));
      const startUp = [DCS.softwareReset, DCS.sleepOut, DCS.displayOn];
      const drawing = sent.flatMap((pixels) => [
        ...dcsCommand(DCS.columnWindow, bytesOfWords([0, plan.panel.width - 1])),
        ...dcsCommand(DCS.pageWindow, bytesOfWords([0, plan.panel.height - 1])),
        ...dcsCommand(DCS.memoryWrite, bytesOfWords(pixels)),
      ]);
      const frames = sent.map((pixels) => fromRgb565(plan, pixels));
      return playSpi(plan, spiRows(startUp), spiRows(drawing), frames);
    },
  };
}
