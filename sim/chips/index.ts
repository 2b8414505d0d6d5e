import type { MemoryPlan } from "../../plan/memory/index.js";
import type { Chips } from "./chips.js";
import { SDRAM_CHIPS } from "./sdram.js";
import { SPRAM_CHIPS } from "./spram.js";
import { SRAM_CHIPS } from "./sram.js";
import { VRAM_CHIPS } from "./vram.js";

export const CHIPS: Readonly<Record<MemoryPlan["kind"], Chips>> = {
  bram: {},
  spram: SPRAM_CHIPS,
  sram: SRAM_CHIPS,
  vram: VRAM_CHIPS,
  sdram: SDRAM_CHIPS,
  none: {},
};
