import type { Board } from "../boards/board.js";
import { CLOCK_TOLERANCE, clockSources } from "../boards/clock.js";

/** The fastest clock at which ordinary controllers meet their timing, by device. The plan chooses none above it. */
const FASTEST_HZ: Readonly<Record<string, number>> = {
  up5k: 48e6,
  hx8k: 84e6,
  hx4k: 84e6,
  "lfe5u-12f": 100e6,
  "lfe5u-85f": 100e6,
  "gw1nr-9": 54e6,
  "gw2ar-18": 100e6,
};
const USUAL_HZ = 48e6;

/** Where the usual clock is close to the FPGA's limit: one that leaves some margin. */
const EASY_HZ: Readonly<Record<string, number>> = { up5k: 42e6 };

/**
 * The usual clock, then faster ones, then slower ones. A slower clock can make an outside memory faster, as its
 * access may then take one clock and not two.
 */
const WANTED_MHZ = [48, 54, 60, 66, 75, 84, 100, 45, 42, 36, 30, 24];

const clocksByBoard = new Map<Board, number[]>();

/** With the 1 % by which a PLL may miss it. */
export function fastestClock({ device }: Board): number {
  return (1 + CLOCK_TOLERANCE) * (FASTEST_HZ[device.name] ?? USUAL_HZ);
}

/** The clocks to try on a board, in order of preference. It makes each of them exactly. */
export function boardClocks(board: Board): number[] {
  const known = clocksByBoard.get(board);
  if (known) return known;
  const made = clockSources(board)
    .map(({ hz }) => hz)
    .filter((hz) => hz <= fastestClock(board));
  const nearest = (wanted: number): number =>
    made.reduce((best, hz) => (Math.abs(hz - wanted) < Math.abs(best - wanted) ? hz : best));
  const clocks = [...new Set(WANTED_MHZ.map((megahertz) => nearest(megahertz * 1e6)))];
  clocksByBoard.set(board, clocks);
  return clocks;
}

/** A slower clock to prefer to `usualHz`, for a design that does not fit with the defaults anyway. */
export function easierClock({ device }: Board, usualHz: number): number | undefined {
  const easyHz = EASY_HZ[device.name];
  return easyHz < usualHz ? easyHz : undefined;
}
