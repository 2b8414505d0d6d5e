/** Command streams for the SPI tests, and the means to play them. */
import {
  bytesOfWords,
  dcsCommand,
  playSpi,
  SPI_ACTIONS,
  SPI_BITS,
  spiRows,
  spiStimulus,
} from "../../sim/stimulus/spi.js";
import { tightPlan } from "../support/cosim.js";

export const [WIDTH, HEIGHT] = [7, 5];
export const WAKE = [0x11, 0x29];
export const [RED, GREEN, BLUE, WHITE] = [0xf800, 0x07e0, 0x001f, 0xffff];
const COLORS = [RED, GREEN, BLUE, WHITE, RED | GREEN, GREEN | BLUE, RED | BLUE];

export function spiPlan({ input = {}, panel = {}, ...config } = {}) {
  return tightPlan({
    panel: { width: WIDTH, height: HEIGHT, color: "rgb", ...panel },
    gray: { method: "none" },
    drive: { lines: 2 },
    input: { kind: "spi", ...input },
    ...config,
  });
}

/** Commands and their data in hex, with a comma before each command but the first. */
export function commands(text) {
  return text.split(",").flatMap((line) => {
    const [code, ...data] = Buffer.from(line.replace(/\s/g, ""), "hex");
    return dcsCommand(code, data);
  });
}

export const withWords = (code, ...words) => dcsCommand(code, bytesOfWords(words));
export const window = (x, y, width, height) => [
  ...withWords(0x2a, x, x + width - 1),
  ...withWords(0x2b, y, y + height - 1),
];
export const write = (colors, code = 0x2c) => withWords(code, ...colors);
export const colorsOf = (count, first = 0) =>
  Array.from({ length: count }, (_, at) => COLORS[(first + at) % COLORS.length]);

/** An on/off RGB frame, in which a pixel that is off the panel is lost. */
export function canvas({ width, height }) {
  const values = new Uint8Array(width * height * 3);
  const put = (x, y, color) => {
    if (x < 0 || x >= width || y < 0 || y >= height) return;
    values.set([color >> 15, (color >> 10) & 1, (color >> 4) & 1], 3 * (y * width + x));
  };
  return { values, put };
}

/** Options for `expectCorrect`. `wire` turns bytes into rows of the tape. */
export function script(plan, startUp, drawing, values, { wire = spiRows, scrolls = 0 } = {}) {
  const play = () => playSpi(plan, wire(startUp), wire(drawing), [values], scrolls);
  return { stimulus: { ...spiStimulus(plan), play } };
}

/** The same, for a drawing that is already rows of the tape. */
export function rowScript(plan, rows, values, scrolls = 0) {
  const play = () => playSpi(plan, spiRows(WAKE), Uint32Array.from(rows), [values], scrolls);
  return { stimulus: { ...spiStimulus(plan), play } };
}

/** Rows of the tape that last at least this many clocks. */
export function rowsFor(plan, clocks, row) {
  return Array(Math.ceil((2 * clocks * plan.input.spi.hz) / plan.clockHz)).fill(row);
}

/** Sends a command at the plan's read clock, skips `dummyBits`, takes `bytes` from MISO and raises chip select. */
export function readRows(plan, code, dummyBits, bytes, { mode3 = false } = {}) {
  const { hz, readHz } = plan.input.spi;
  const { sck, dc, cs_n } = SPI_BITS;
  const clocking = (bits, action) =>
    Array(bits)
      .fill([dc | action, dc | sck])
      .flat();
  const rows = [...spiRows([code]), ...clocking(dummyBits, 0), ...clocking(8 * bytes, SPI_ACTIONS.listens)];
  const slowed = rows.flatMap((row) => [...Array(Math.ceil(hz / readHz) - 1).fill(row & ~SPI_ACTIONS.listens), row]);
  return mode3 ? [sck, ...slowed, sck | cs_n, sck] : [...slowed, 0, cs_n];
}

/** What MISO carried, in hex. */
export function heard({ output }) {
  const bytes = [...output.samples[1]].join("").match(/.{8}/g);
  return Buffer.from(bytes.map((bits) => Number.parseInt(bits, 2))).toString("hex");
}
