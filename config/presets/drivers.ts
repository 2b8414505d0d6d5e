import type { Preset } from "./preset.js";

const lowPower = {
  panel: { width: 640, height: 480, lanes: 8 },
  gray: { method: "none" },
  input: { bits: 8 },
} as const;

/** Designs that come with their X and Y drivers. */
export const DRIVER_PRESETS: readonly Preset[] = [
  {
    name: "qvga-drivers",
    description: "320×240, 7 lines, 4 grays, with four cascaded X drivers and three Y drivers",
    config: {
      panel: { width: 320, height: 240, lanes: 8 },
      gray: { bits: 2 },
      input: { bits: 8 },
      memory: { pixelsPerWord: 8 },
      clock: { hz: 16e6 },
      drivers: { columnOutputs: 80, rowOutputs: 84 },
    },
  },
  {
    name: "low-power-mono",
    description: "640×480, 2 lines, frame RAM in the X drivers, only changed lines sent (US 2002/0011994)",
    config: { ...lowPower, drive: { lines: 2 }, clock: { hz: 230_400 }, lowPower: { read: "line" } },
  },
  {
    name: "low-power-3-line",
    description: "The low-power module with the patent's 3-line code, and X drivers that read a group at once",
    config: {
      ...lowPower,
      drive: {
        code: [
          [1, 1, -1, 1],
          [1, -1, 1, 1],
          [-1, 1, 1, 1],
        ],
      },
      clock: { hz: 153_600 },
      lowPower: { read: "group" },
    },
  },
];
