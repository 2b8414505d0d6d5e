import type { Preset } from "./preset.js";

const QVGA = { width: 320, height: 240, interface: "stn" } as const;
const VGA = { width: 640, height: 480, interface: "stn", scan: "dual" } as const;

/** For modules whose source does not time its supplies. Each of these waits is longer than a frame. */
const power = { logicMs: 20, signalsMs: 20, lcdMs: 20 };

function described(module: string, source: string): string {
  return `${module}. Timing as used by ${source}, not data-sheet limits`;
}

/** Ordinary modules, with the settings of designs that are known to drive them. */
export const MODULE_PRESETS: readonly Preset[] = [
  {
    name: "sharp-lm64p803",
    board: "ulx3s-12f",
    description: described("Sharp LM64P803 or LM641542: 640×480, dual scan, 8 grays", "the Suska SHADOW core"),
    config: {
      panel: { ...VGA, lanes: 4, timing: { maxShiftHz: 4e6, linePulseNs: 125 } },
      // The source leaves one shift clock between lines, for 104 Hz. The column path needs a little more.
      drive: { refreshHz: 102 },
      gray: { bits: 3 },
      power,
    },
  },
  {
    name: "sharp-lm8v31",
    board: "ulx3s-85f",
    description: described("Sharp LM8V31: 640×480 color, dual scan, 64 colors", "Linux's lubbock.c"),
    config: {
      panel: {
        ...VGA,
        color: "rgb",
        lanes: 8,
        timing: { maxShiftHz: 3.7e6, linePulseNs: 270, shiftToLineNs: 810, lineToShiftNs: 810 },
      },
      drive: { refreshHz: 62 },
      gray: { bits: 2 },
      power,
    },
  },
  {
    name: "hitachi-sx14q001",
    board: "ulx3s-12f",
    description: described("Hitachi SX14Q001: 320×240 color, 512 colors", "glm-luc/flatoric"),
    config: {
      panel: { ...QVGA, color: "rgb", lanes: 8, blankLines: 1, timing: { maxShiftHz: 2.25e6, linePulseNs: 444 } },
      drive: { refreshHz: 75.29 },
      gray: { bits: 3 },
      clock: { hz: 36e6 },
      // The source's pwrmanage.v waits 2^20 clocks of 27 MHz between the contrast voltage and DISPOFF, both ways.
      power: { logicMs: 39, signalsMs: 39, lcdMs: 39 },
    },
  },
  {
    name: "hitachi-sx21v004",
    board: "ulx3s-85f",
    description: described("Hitachi SX21V004: 640×480 color, dual scan, 512 colors", "zephray/CSTroN"),
    config: {
      // 241 lines of 296 shift clocks at 120 Hz make 8.56 MHz. The line pulse lasts 6 of those clocks, and comes 8
      // after a line's last word and 42 before the next line's first.
      panel: {
        ...VGA,
        color: "rgb",
        lanes: 8,
        blankLines: 1,
        timing: { maxShiftHz: 8.56e6, linePulseNs: 700, shiftToLineNs: 935, lineToShiftNs: 4910 },
      },
      // Those gaps fill the source's line, and the column path needs a little more.
      drive: { refreshHz: 118 },
      gray: { bits: 3 },
      // Six clocks to a shift clock.
      clock: { hz: 51.3e6 },
      power,
    },
  },
  {
    name: "optrex-f51543",
    board: "icebreaker",
    description: described("Optrex F-51543: 320×240, 16 grays", "ikostoski/arduino-clglcd"),
    config: {
      panel: { ...QVGA, lanes: 4, timing: { maxShiftHz: 4e6 } },
      drive: { refreshHz: 70 },
      gray: { bits: 4 },
      power,
    },
  },
];
