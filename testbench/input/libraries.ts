/**
 * The commands that matter in real libraries' start-up, and MADCTL in each of their rotations. `upright` is the rotation
 * that is upright on a landscape panel. Each step to the next turns the picture a quarter clockwise, or by `step` quarters.
 */
import { commands } from "./spi-host.js";

const ST7789 = { chip: "st7789" };

export const LIBRARIES = {
  Adafruit_ILI9341: {
    startUp: commands("01, ef 038002, cf 00c130, 36 48, 37 00, 3a 55, b6 088227, f2 00, 26 01, 11, 29"),
    rotations: [0x48, 0x28, 0x88, 0xe8],
    upright: 1,
  },
  "LovyanGFX, ILI9341": {
    startUp: commands("b6 08c227, 11, 38, 29, 20, 3a 55"),
    rotations: [0x08, 0x6c, 0xdc, 0xb8],
    upright: 3,
  },
  "LVGL, ILI9341": {
    startUp: commands("10, 01, 11, 13, 36 00, 3a 55, 29, b6 0aa2, f6 093000"),
    rotations: [0x00, 0xa0, 0xc0, 0x60],
    upright: 3,
    step: 3,
  },
  Adafruit_ST7789: {
    input: ST7789,
    startUp: commands("01, 11, 3a 55, 36 08, 2a 000000f0, 2b 00000140, 21, 13, 29"),
    rotations: [0xc0, 0xa0, 0x00, 0x60],
    upright: 3,
  },
  "LovyanGFX, ST7789": {
    input: ST7789,
    startUp: commands("c0 0c, b0 00c0, 11, 38, 29, 20, 3a 55"),
    rotations: [0x08, 0x6c, 0xdc, 0xb8],
    upright: 1,
  },
  "LVGL, ST7789": {
    input: ST7789,
    startUp: commands("10, 01, 11, 13, 36 00, 3a 55, 29, b0 00c0"),
    rotations: [0x00, 0xa0, 0xc0, 0x60],
    upright: 3,
    step: 3,
  },
  "TFT_eSPI, ST7789 with inversion off, set up by input.madctl": {
    input: { madctl: 0x68 },
    startUp: commands("11, 13, 36 08, b6 0a82, 3a 55, c0 0c, 21, 2a 000000e5, 2b 0000013f, 29, 20"),
    rotations: [0x08, 0x68, 0xc8, 0xa8],
    upright: 1,
  },
  "LVGL, ILI9341, set up by input.madctl": {
    input: { madctl: 0xa0 },
    startUp: commands("10, 01, 11, 13, 36 00, 3a 55, 29, b6 0aa2, f6 093000"),
    rotations: [0x00, 0xa0, 0xc0, 0x60],
    upright: 1,
    step: 3,
  },
};
