import type { DisplayChip } from "./display-chips.js";

/** One direction of the panel, within the chip that the host believes it is drawing on. All are in pixels. */
export interface ChipAxis {
  readonly panelSize: number;
  readonly chipSize: number;
  /** From the chip's edge to the first pixel of the glass. If the panel is mounted upside down, it is from the other edge. */
  readonly offset: number;
}

export interface ScrollPlan {
  /** The direction of the panel along which the picture moves. */
  readonly along: "x" | "y";
  /** The most clocks in which an idle controller carries out one scroll. */
  readonly clocks: number;
}

export interface SpiPlan {
  readonly hz: number;
  readonly chip: DisplayChip;
  /** The MADCTL value under which the picture is upright, with red as red. */
  readonly upright: number;
  readonly x: ChipAxis;
  readonly y: ChipAxis;
  /** Pixels that can wait for the memory, a power of two. */
  readonly queuePixels: number;
  /** After reset, the host must send no pixel for this long. It is 0 if the queue outlasts the clearing of the memory. */
  readonly quietClocks: number;
  readonly scroll?: ScrollPlan;
  readonly hasResetPin: boolean;
  /** The fastest `spi_sck` while pixels are read. Present if there is a MISO pin. */
  readonly readHz?: number;
}
