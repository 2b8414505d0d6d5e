/**
 * After any bytes at all, with chip select dropped anywhere, a reset and a redraw give the right picture. Co-simulation
 * holds every slot of the run to its length and its row pins, so a scan that stumbled would fail too.
 */
import fc from "fast-check";
import { expect, test } from "vitest";
import { DCS } from "../../plan/input/dcs.js";
import { dcsCommand, SPI_ACTIONS, SPI_BITS, spiRows } from "../../sim/stimulus/spi.js";
import { runDesign } from "../support/cosim.js";
import { hasTool } from "../support/tools.js";
import { canvas, colorsOf, rowScript, rowsFor, spiPlan, WAKE, window, write } from "./spi-host.js";

const numRuns = Number(process.env.ORTHOSCAN_RUNS ?? 8);
const seed = Number(process.env.ORTHOSCAN_SEED ?? 1);
const { sck, cs_n } = SPI_BITS;

const anyByte = fc.integer({ min: 0, max: 255 });
const known = fc.constantFrom(...Object.values(DCS).map(({ code }) => code));
/** These leave the most behind them. */
const lasting = fc.constantFrom(0x2a, 0x2b, 0x2c, 0x33, 0x36, 0x37, 0x37, 0x3a);
/** Windows and scrolling areas do something only if their words are small. */
const smallWords = fc
  .array(fc.nat(7), { minLength: 1, maxLength: 3 })
  .map((words) => words.flatMap((word) => [0, word]));
const burst = fc.record({
  code: fc.oneof(anyByte, known, lasting, lasting),
  data: fc.oneof(smallWords, fc.array(anyByte, { maxLength: 12 })),
  /** Chip select rises before this bit, counted modulo the burst's bits, and falls again at once. */
  droppedAt: fc.option(fc.nat(), { freq: 2 }),
});

function noiseRows({ code, data, droppedAt }) {
  const rows = [...spiRows(dcsCommand(code, data))];
  if (droppedAt === null) return rows;
  const row = 2 * (droppedAt % (rows.length / 2));
  return rows.toSpliced(row, 0, cs_n | (droppedAt & sck));
}

test.skipIf(!hasTool("iverilog")).each([
  ["an ILI9341, reset by command", {}],
  [
    "an ST7789 with MISO, in SPRAM, reset by its pin",
    { input: { chip: "st7789", miso: true, resetPin: true }, memory: { kind: "spram" } },
  ],
])("%s recovers from noise", async (_, config) => {
  const plan = spiPlan(config);
  const { width, height } = plan.panel;
  const reset = config.input?.resetPin
    ? [...rowsFor(plan, 4, SPI_ACTIONS.resets), ...rowsFor(plan, 8, 0)]
    : [cs_n, ...spiRows([0x01])];
  const property = fc.asyncProperty(
    fc.array(burst, { minLength: 40, maxLength: 60 }),
    fc.nat(6),
    async (noise, shift) => {
      const { values, put } = canvas(plan.panel);
      const colors = colorsOf(width * height).map((_, at) => colorsOf(1, shift + at + 2 * Math.floor(at / width))[0]);
      for (const [at, color] of colors.entries()) put(at % width, Math.floor(at / width), color);
      const redraw = spiRows([...WAKE, ...window(0, 0, width, height), ...write(colors)]);
      const { faults } = await runDesign(
        plan,
        rowScript(plan, [...noise.flatMap(noiseRows), ...reset, ...redraw], values, 3),
      );
      expect(faults).toEqual([]);
    },
  );
  await fc.assert(property, { numRuns, seed, endOnFailure: true, unbiased: true });
});
