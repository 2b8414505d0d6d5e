import { type BramPlan, planBram } from "./bram.js";
import type { MemoryKind } from "./kind.js";
import { type NoMemoryPlan, planNoMemory } from "./none.js";
import { type SdramPlan, sdramPackers } from "./sdram.js";
import { planSpram, type SpramPlan, spramPackers } from "./spram.js";
import { planSram, planSramPorts, type SramPlan, sramPackers } from "./sram.js";
import { planVram, type VramPlan } from "./vram.js";

export type MemoryPlan = BramPlan | SpramPlan | SramPlan | VramPlan | SdramPlan | NoMemoryPlan;

export const MEMORY_KINDS: Readonly<Record<MemoryPlan["kind"], MemoryKind<MemoryPlan>>> = {
  bram: { title: "block RAM", external: false, plan: planBram },
  spram: { title: "SPRAM", external: false, device: "up5k", plan: planSpram, packers: spramPackers },
  sram: { title: "SRAM", external: true, plan: planSram, planForPorts: planSramPorts, packers: sramPackers },
  vram: { title: "VRAM", external: true, plan: planVram },
  sdram: { title: "SDRAM", external: true, packers: sdramPackers },
  none: { title: "no memory", external: false, plan: planNoMemory },
};
