/** Small designs behind a line buffer, chosen so that no two widths divide each other. */

/** Small pages and frequent refreshes, so that a short run meets both. */
export const SMALL_SDRAM = {
  bankBits: 1,
  rowBits: 11,
  columnBits: 3,
  refreshMs: 0.02,
  refreshCommands: 4,
  powerUpUs: 4,
};

const FAST = { refreshHz: 20_000 };
const video = { frameHz: 20_000 };
const buffered = (panel, drive, gray, input, memory) => ({
  panel,
  drive: { ...FAST, ...drive },
  gray,
  input,
  memory: { lineBuffer: true, ...memory },
});
const sdram = (more = {}) => ({ kind: "sdram", sdram: SMALL_SDRAM, ...more });
const planes = { method: "bit-planes", bits: 3 };
const onOff = { method: "none" };
const stn = { interface: "stn" };

export const BUFFERED = {
  "block RAM, 5 columns a beat on 3 lanes": buffered({ width: 23, height: 4, lanes: 3, ...stn }, {}, onOff, video, {
    pixelsPerWord: 5,
  }),
  "SPRAM, color in 3 accesses, a short group, two buffers": buffered(
    { width: 11, height: 5, color: "rgb", lanes: 8 },
    { lines: 3 },
    planes,
    video,
    { kind: "spram", pixelsPerWord: 5, buffers: 2 },
  ),
  "SRAM, dual scan, a transposer that visits each group twice": buffered(
    { width: 13, height: 8, scan: "dual", lanes: 2 },
    { lines: 3, columnPath: "transposer", vectorsPerVisit: 2 },
    planes,
    video,
    { kind: "sram", pixelsPerWord: 3, sram: { dataBits: 8 } },
  ),
  "SRAM, drawn over Wishbone": buffered(
    { width: 9, height: 4, color: "rgb", lanes: 8, blankLines: 1, ...stn },
    {},
    { bits: 2 },
    { kind: "wishbone" },
    { kind: "sram" },
  ),
  "VRAM, with a prime word": buffered({ width: 15, height: 4 }, { lines: 2 }, onOff, video, {
    kind: "vram",
    pixelsPerWord: 7,
    vram: { rowBits: 4, columnBits: 4, serialBits: 2, refreshMs: 0.05 },
  }),
  "SDRAM, dual-scan color video": buffered(
    { width: 10, height: 4, color: "rgb", scan: "dual", lanes: 8, ...stn },
    {},
    { bits: 2 },
    video,
    sdram({ pixelsPerWord: 7 }),
  ),
  "SDRAM, CAS latency 3, from AXI4-Stream": buffered(
    { width: 12, height: 4 },
    { lines: 2 },
    onOff,
    { kind: "axi-stream", frameHz: 2000 },
    sdram({ sdram: { ...SMALL_SDRAM, casLatency: 3, dataBits: 8 } }),
  ),
};

/** Drawing bit by bit takes many clocks, so this one is among the long tests. */
export const SPI_ON_SDRAM = buffered(
  { width: 12, height: 5 },
  { lines: 3 },
  planes,
  { kind: "spi" },
  sdram({ pixelsPerWord: 11 }),
);

/** Writes take most of the time here, so the SRAM's WE is on the falling edge. */
export const BUSY_SRAM = buffered(
  { width: 32, height: 4, ...stn },
  {},
  { bits: 2 },
  { frameHz: 50_000 },
  {
    kind: "sram",
    sram: { dataBits: 4, accessNs: 10, writePulseNs: 8, releaseNs: 5 },
  },
);
