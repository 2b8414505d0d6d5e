/** The commands that the SPI input obeys, under their data sheets' names. Most are of the MIPI Display Command Set. */
export const DCS = {
  SWRESET: { code: 0x01, does: "Software reset" },
  RDDID: { code: 0x04, does: "Read the display's ID" },
  RDDST: { code: 0x09, does: "Read the display's status" },
  RDDPM: { code: 0x0a, does: "Read the power mode" },
  RDDMADCTL: { code: 0x0b, does: "Read MADCTL" },
  RDDCOLMOD: { code: 0x0c, does: "Read the pixel format" },
  RDDIM: { code: 0x0d, does: "Read the image mode" },
  RDDSDR: { code: 0x0f, does: "Read the result of the self-test" },
  SLPIN: { code: 0x10, does: "Sleep in" },
  SLPOUT: { code: 0x11, does: "Sleep out" },
  NORON: { code: 0x13, does: "Normal mode on, which ends scrolling" },
  INVOFF: { code: 0x20, does: "Inversion off" },
  INVON: { code: 0x21, does: "Inversion on" },
  DISPOFF: { code: 0x28, does: "Display off" },
  DISPON: { code: 0x29, does: "Display on" },
  CASET: { code: 0x2a, does: "Set the window's first and last column" },
  PASET: { code: 0x2b, does: "Set the window's first and last page" },
  RAMWR: { code: 0x2c, does: "Write pixels, from the window's first" },
  RAMRD: { code: 0x2e, does: "Read pixels, from the window's first" },
  VSCRDEF: { code: 0x33, does: "Set the area that scrolls" },
  MADCTL: { code: 0x36, does: "Set the orientation and the color order" },
  VSCRSADD: { code: 0x37, does: "Set the line that is shown first in the area that scrolls" },
  COLMOD: { code: 0x3a, does: "Set the pixel format" },
  RAMWRC: { code: 0x3c, does: "Go on writing pixels" },
  RAMRDC: { code: 0x3e, does: "Go on reading pixels" },
  RAMCTRL: { code: 0xb0, does: "RAM control of the ST7789, which holds the byte order" },
  DISCTRL: { code: 0xb6, does: "Display function control of the ILI9341, which holds the scan directions" },
  RDID4: { code: 0xd3, does: "Read the chip's type" },
  RDINDEX: { code: 0xd9, does: "Choose the byte with which the next read of the chip's type starts" },
  RDID1: { code: 0xda, does: "Read the first byte of the ID" },
  RDID2: { code: 0xdb, does: "Read the second byte of the ID" },
  RDID3: { code: 0xdc, does: "Read the third byte of the ID" },
  IFCTL: { code: 0xf6, does: "Interface control of the ILI9341, which holds bits that flip those of MADCTL" },
} as const;

export type DcsCommand = keyof typeof DCS;

/**
 * The places of MADCTL's bits. A chip first exchanges columns and pages, and then mirrors its own, portrait, axes. The
 * first byte of IFCTL has its four flipping bits in the same places.
 */
export const MADCTL = { mirrorY: 7, mirrorX: 6, exchange: 5, linesUpward: 4, bgr: 3 } as const;
/** In the second byte of DISCTRL. The gates run along the chip's y, and the sources along its x. */
export const DISCTRL = { gatesReversed: 6, sourcesReversed: 5 } as const;
/** In the second byte of RAMCTRL. */
export const RAMCTRL = { littleEndian: 3 } as const;
