import type { Config } from "../../config/schema.js";

/** How one TFT controller differs from the others that the SPI input can stand in for. */
export interface DisplayChip {
  /** The MADCTL values under which its usual modules are upright. */
  readonly upright: { readonly landscape: number; readonly portrait: number };
  /** DISCTRL and IFCTL turn the picture and swap its colors. */
  readonly hasScanControl: boolean;
  /** RAMCTRL can put the low byte of a pixel first. */
  readonly hasByteOrder: boolean;
  /**
   * Its modules differ in their glass and their color filters, and libraries set inversion and BGR to suit. So what the
   * host sets at start-up counts as normal, and only a later change shows.
   */
  readonly learnsInversion: boolean;
  readonly learnsColorOrder: boolean;
  /** The 24 bits that RDDID reads. */
  readonly id: number;
  /** The 24 bits that RDID4 reads, if it has that command. */
  readonly typeId?: number;
  /** What RDDCOLMOD reads for 16 and for 18 bits a pixel. */
  readonly pixelFormats: readonly [number, number];
}

/** In pixels. Both chips are portrait, and scroll along the long side. */
export const CHIP_SIZE = { short: 240, long: 320 } as const;

const CHIPS: Readonly<Record<NonNullable<Config["input"]["chip"]>, DisplayChip>> = {
  ili9341: {
    upright: { landscape: 0x28, portrait: 0x48 },
    hasScanControl: true,
    hasByteOrder: false,
    learnsInversion: false,
    learnsColorOrder: false,
    id: 0x000000,
    typeId: 0x009341,
    pixelFormats: [0x05, 0x06],
  },
  st7789: {
    upright: { landscape: 0x60, portrait: 0x00 },
    hasScanControl: false,
    hasByteOrder: true,
    learnsInversion: true,
    learnsColorOrder: true,
    id: 0x858552,
    pixelFormats: [0x55, 0x66],
  },
};

export function displayChip({ chip, madctl }: Config["input"]): DisplayChip {
  if (madctl === undefined) return CHIPS[chip ?? "ili9341"];
  // With no chip named, input.madctl is the whole story: it already makes up for whatever DISCTRL and IFCTL say.
  return chip ? { ...CHIPS[chip], learnsColorOrder: false } : { ...CHIPS.ili9341, hasScanControl: false };
}
