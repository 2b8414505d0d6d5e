/** A testbench holds all that its source sends, as a tape. For the largest panels on SPI that is gigabytes. */
import { showNumber } from "../plan/numbers.js";
import type { Plan } from "../plan/plan.js";

/** A pixel is 16 bits, and each bit has a row for both halves of the SPI clock. Other inputs take a row for a pixel. */
const SPI_ROWS_PER_PIXEL = 32;
/** This is a 1920×1080 picture on SPI. */
const MOST_ROWS = 2 ** 26;

/** Why one picture is too large to be played into the design, or undefined if it is not. */
export function tapeTooLong({ panel, input }: Plan): string | undefined {
  const rows = panel.width * panel.height * (input.spi ? SPI_ROWS_PER_PIXEL : 1);
  if (rows <= MOST_ROWS) return undefined;
  return `Sending one ${panel.width}×${panel.height} picture takes ${showNumber(rows)} steps of the input's clock, and a testbench holds ${showNumber(MOST_ROWS)}.`;
}
