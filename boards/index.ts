/** The boards. A new one is a file in `definitions/` and a line here. */

import type { Board } from "./board.js";
import { BLACKICE_MX } from "./definitions/blackice-mx.js";
import { HX8K_BREAKOUT } from "./definitions/hx8k-breakout.js";
import { ICEBREAKER } from "./definitions/icebreaker.js";
import { ICESUGAR } from "./definitions/icesugar.js";
import { OLIMEX_HX8K } from "./definitions/olimex-hx8k.js";
import { PICO_ICE } from "./definitions/pico-ice.js";
import { TANG_NANO_9K, TANG_NANO_20K } from "./definitions/tang-nano.js";
import { ULX3S_12F, ULX3S_85F } from "./definitions/ulx3s.js";
import { UPDUINO } from "./definitions/upduino.js";

export const BOARDS: readonly Board[] = [
  ICEBREAKER,
  HX8K_BREAKOUT,
  UPDUINO,
  ICESUGAR,
  PICO_ICE,
  OLIMEX_HX8K,
  BLACKICE_MX,
  ULX3S_12F,
  ULX3S_85F,
  TANG_NANO_9K,
  TANG_NANO_20K,
];

export const BOARD_NAMES: readonly string[] = BOARDS.map((board) => board.name);

/** By its name, in any case. */
export function findBoard(name: string): Board | undefined {
  return BOARDS.find((board) => board.name === name.toLowerCase());
}
