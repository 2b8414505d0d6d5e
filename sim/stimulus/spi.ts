import { panelValues } from "../../model/colors.js";
import { inputValues } from "../../model/levels.js";
import { DCS } from "../../plan/input/dcs.js";
import { editClocks, fillClocks, freeShare, longestWaitClocks } from "../../plan/input/drawing.js";
import { SPI_PIPELINE_CLOCKS } from "../../plan/input/spi.js";
import type { ChipAxis, SpiPlan } from "../../plan/input/spi-plan.js";
import { upTo } from "../../plan/numbers.js";
import type { Plan } from "../../plan/plan.js";
import { clockPeriodPs, type Playback, RESET_CLOCKS, type Stimulus } from "./stimulus.js";

/** A row of the tape is half a period of `spi_sck`, and holds these pins. */
export const SPI_BITS = { sck: 1, cs_n: 2, mosi: 4, dc: 8 } as const;
/** It may also pull `spi_rst_n` low, and take a sample of `spi_miso`. */
export const SPI_ACTIONS = { resets: 16, listens: 32 } as const;
const ROW_BITS = 6;
/** A byte to send has this bit if it is data, and not if it is a command. */
const DATA = 0x100;
const BYTE_ROWS = 16;
/** Nothing can show sooner than this after the bytes that draw it begin. */
const LEAST_DELAY_CLOCKS = 8;
const RGB565_DEPTHS = [5, 6, 5];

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
export function toRgb565({ panel: { channels }, gray }: Plan, values: Uint8Array): number[] {
  return upTo(values.length / channels).map((pixel) => {
    const [red, green, blue] = upTo(3).map((color) =>
      Math.round((255 * values[pixel * channels + (color % channels)]) / (2 ** gray.inputBits - 1)),
    );
    return ((red >> 3) << 11) | ((green >> 2) << 5) | (blue >> 3);
  });
}

/** The input values that RGB565 pixels stand for. */
function fromRgb565({ panel, gray }: Plan, pixels: readonly number[]): Uint8Array {
  const colors = (pixel: number): number[] => [pixel >> 11, (pixel >> 5) & 63, pixel & 31];
  return Uint8Array.from(
    pixels.flatMap((pixel) => panelValues(colors(pixel), RGB565_DEPTHS, panel.channels, gray.inputBits)),
  );
}

/**
 * Plays `startUp`, which must turn the display on and draw nothing, and then `drawing`, as early as the plan allows.
 * `scrolls` is the number of scrolls that may still be under way, or waiting, when the last byte has been sent.
 */
export function playSpi(
  plan: Plan,
  startUp: Uint32Array,
  drawing: Uint32Array,
  frames: Uint8Array[],
  scrolls: number = 0,
): Playback {
  const { hz, queuePixels, quietClocks, scroll } = plan.input.spi as SpiPlan;
  const periodPs = Math.max(2, Math.ceil((clockPeriodPs(plan) * plan.clockHz) / (2 * hz)));
  const clocksPerRow = periodPs / clockPeriodPs(plan);
  const lead = Math.ceil((RESET_CLOCKS + 2 + quietClocks) / clocksPerRow);
  const tape = new Uint32Array(lead + startUp.length + drawing.length).fill(SPI_BITS.cs_n, 0, lead);
  tape.set(startUp, lead);
  tape.set(drawing, lead + startUp.length);
  const drained = (queuePixels * editClocks(plan)) / freeShare(plan) + longestWaitClocks(plan) + SPI_PIPELINE_CLOCKS;
  const scrolled = scrolls * (scroll?.clocks ?? 0);
  return {
    runs: [{ periodPs, tape }],
    frames,
    firstShownClock: (lead + startUp.length) * clocksPerRow + LEAST_DELAY_CLOCKS,
    lastSentClock: Math.max(tape.length * clocksPerRow, RESET_CLOCKS + fillClocks(plan)) + drained + scrolled,
  };
}

export function spiStimulus(plan: Plan): Stimulus {
  const spi = plan.input.spi as SpiPlan;
  const reading =
    spi.readHz === undefined
      ? { samples: [] }
      : { samples: [{ name: "spi_miso", width: 1 }], sampleWhen: "spi_listens" };
  return {
    clocks: [{ name: "spi_pace", drives: [{ name: "spi", width: ROW_BITS }], ...reading }],
    place(harness, ports): void {
      const row = harness.input("spi", ROW_BITS);
      for (const [name, bit] of Object.entries(SPI_BITS)) ports.take(`spi_${name}`).set(row.bit(Math.log2(bit)));
      if (spi.hasResetPin) ports.take("spi_rst_n").set(row.bit(Math.log2(SPI_ACTIONS.resets)).not());
      if (reading.sampleWhen) harness.output(reading.sampleWhen, row.bit(Math.log2(SPI_ACTIONS.listens)));
    },
    play(pictures): Playback {
      const sent = pictures.map((picture) => toRgb565(plan, inputValues(plan, picture)));
      const startUp = [DCS.SWRESET.code, DCS.SLPOUT.code, DCS.DISPON.code];
      const { x, y } = plan.config.input;
      const window = (first: number, { panelSize }: ChipAxis): number[] => bytesOfWords([first, first + panelSize - 1]);
      const drawing = sent.flatMap((pixels) => [
        ...dcsCommand(DCS.CASET.code, window(x, spi.x)),
        ...dcsCommand(DCS.PASET.code, window(y, spi.y)),
        ...dcsCommand(DCS.RAMWR.code, bytesOfWords(pixels)),
      ]);
      const frames = sent.map((pixels) => fromRgb565(plan, pixels));
      return playSpi(plan, spiRows(startUp), spiRows(drawing), frames);
    },
  };
}
