import type { Preset } from "./preset.js";

const panel = { width: 320, height: 240 };

/** One panel under each way of driving it. */
export const METHOD_PRESETS: readonly Preset[] = [
  {
    name: "qvga-mono",
    board: "ulx3s-12f",
    description: "320×240, 7 lines, 16 grays by frame rate control, video in, block RAM",
    config: { panel, drive: { lines: 7 }, gray: { method: "frc", bits: 4 } },
  },
  {
    name: "qvga-binary",
    board: "hx8k-breakout",
    description: "320×240, 7 lines, on/off pixels dithered from 8-bit video; fits an iCE40 HX8K",
    config: { panel, gray: { method: "none" }, input: { bits: 8 } },
  },
  {
    name: "qvga-frc-before-memory",
    board: "ulx3s-12f",
    description: "320×240, 7 lines, 8 grays by frame rate control ahead of a 1-bit memory",
    config: { panel, gray: { method: "frc-before-memory", bits: 3 }, input: { bits: 8 } },
  },
  {
    name: "qvga-amplitude",
    board: "olimex-hx8k",
    description: "320×240, 7 lines, 256 grays by amplitude modulation with the square-root correction",
    config: { panel, gray: { method: "amplitude", bits: 8 } },
  },
  {
    name: "qvga-bit-planes",
    board: "ulx3s-12f",
    description: "320×240, 7 lines, 16 grays by voltage-weighted bit planes (EP 0 618 562)",
    config: { panel, gray: { method: "bit-planes", bits: 4 }, drive: { inversion: "gray-period" } },
  },
  {
    name: "qvga-overlap",
    board: "upduino",
    description: "320×240, a window of 4 rows with precompensation, 8 grays by pulse width (JP 2546210)",
    config: { panel, gray: { method: "overlap", bits: 3, window: 4 }, drive: { refreshHz: 60 } },
  },
  {
    name: "qvga-virtual-row",
    board: "icebreaker",
    description: "320×240, 3 lines and a virtual row, for column drivers with only 2 levels",
    config: { panel, drive: { virtualRow: true } },
  },
];
