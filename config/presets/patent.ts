import type { Preset } from "./preset.js";

const drive = { lines: 7, columnPath: "transposer" } as const;
/** A little over 15 ns: two clocks for the patent's 30 ns serial read, and ten for its 150 ns write. */
const clock = { hz: 66_000_000 };
const vga = { width: 640, height: 480, color: "rgb", lanes: 15 } as const;

/** The four Examples of US 5,754,157. Where no cycle rate is set, the plan takes the best that the chips reach, up to 150 Hz. */
export const PATENT_PRESETS: readonly Preset[] = [
  {
    name: "qvga-frc",
    description: "320×240 color, 7 lines, 16 grays by frame rate control, 3 VRAMs by color (US 5,754,157 Example 1)",
    config: {
      panel: { width: 320, height: 240, color: "rgb", lanes: 12 },
      drive,
      gray: { method: "frc", bits: 4, pattern: "table-3" },
      memory: { kind: "vram", pixelsPerWord: 4, vram: { split: "color" } },
      clock,
    },
  },
  {
    name: "vga-frc",
    description: "640×480 color, 7 lines, 16 grays by frame rate control, 4 VRAMs by bit plane (Example 2)",
    config: {
      panel: vga,
      drive,
      gray: { method: "frc", bits: 4, pattern: "table-3" },
      memory: { kind: "vram", pixelsPerWord: 5, vram: { split: "plane" } },
      clock,
    },
  },
  {
    name: "vga-dual-frc",
    description: "640×480 color, dual scan, 8 grays by frame rate control ahead of 2 VRAMs, one a half (Example 3)",
    config: {
      panel: { ...vga, scan: "dual" },
      drive,
      gray: { method: "frc-before-memory", bits: 3, pattern: "table-3" },
      input: { frameHz: 75 },
      memory: { kind: "vram", pixelsPerWord: 5 },
      clock,
    },
  },
  {
    name: "vga-dual-amplitude",
    description: "640×480 color, dual scan, 256 grays by amplitude modulation, 8 VRAMs by bit plane (Example 4)",
    config: {
      panel: { ...vga, scan: "dual" },
      // Two transposers for 8-bit levels would take half of an iCE40 HX8K.
      drive: { ...drive, columnPath: "counters" },
      gray: { method: "amplitude", bits: 8 },
      memory: { kind: "vram", pixelsPerWord: 5, vram: { split: "plane", sharedHalves: true } },
      clock,
    },
  },
];
