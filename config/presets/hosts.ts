import type { Preset } from "./preset.js";

const qvga = { width: 320, height: 240 };
const stnModule = { ...qvga, interface: "stn" } as const;

/** One panel under each kind of input besides video. */
export const HOST_PRESETS: readonly Preset[] = [
  {
    name: "icebreaker-stn",
    board: "icebreaker",
    description: "320×240 STN module, 16 grays, drawn over SPI like an ILI9341; SPRAM, for an iCEBreaker",
    config: {
      panel: stnModule,
      gray: { method: "frc", bits: 4 },
      input: { kind: "spi", spiHz: 40e6 },
      memory: { kind: "spram", pixelsPerWord: 8 },
      clock: { hz: 30e6 },
      power: {},
    },
  },
  {
    name: "stn-test-card",
    board: "icebreaker",
    description: "320×240 STN module, a built-in dithered test card and no host; block RAM, for any of the boards",
    config: {
      panel: stnModule,
      gray: { method: "none" },
      input: { kind: "picture", bits: 8 },
      memory: { pixelsPerWord: 16 },
      clock: { hz: 12e6 },
      power: {},
    },
  },
  {
    name: "qvga-wishbone",
    board: "olimex-hx8k",
    description: "320×240, 7 lines, on/off pixels in a Wishbone frame buffer, with a C header; block RAM",
    config: { panel: qvga, gray: { method: "none" }, input: { kind: "wishbone" } },
  },
  {
    name: "qvga-axi-stream",
    board: "ulx3s-12f",
    description: "320×240, 7 lines, 16 grays from 8-bit AXI4-Stream video, in two buffers of block RAM",
    config: { panel: qvga, gray: { bits: 4 }, input: { kind: "axi-stream", bits: 8 }, memory: { buffers: 2 } },
  },
];
