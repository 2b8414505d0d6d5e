export interface SpiPlan {
  readonly hz: number;
  /** The MADCTL value under which the picture is upright, with red as red. */
  readonly upright: number;
  /** Pixels that can wait for the memory, a power of two. */
  readonly queuePixels: number;
  /** After reset, the host must send no pixel for this long. It is 0 if the queue outlasts the clearing of the memory. */
  readonly quietClocks: number;
}
