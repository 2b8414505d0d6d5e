/** The boards. A new one is a file in `definitions/` and a line here. */

import type { Board } from "./board.js";
import { HX8K_BREAKOUT } from "./definitions/hx8k-breakout.js";
import { ICEBREAKER } from "./definitions/icebreaker.js";
import { UPDUINO } from "./definitions/upduino.js";

export const BOARDS: readonly Board[] = [ICEBREAKER, HX8K_BREAKOUT, UPDUINO];

export const BOARD_NAMES: readonly string[] = BOARDS.map((board) => board.name);

/** By its name, in any case. */
export function findBoard(name: string): Board | undefined {
  return BOARDS.find((board) => board.name === name.toLowerCase());
}
