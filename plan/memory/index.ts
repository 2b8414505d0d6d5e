import { type BramPlan, planBram } from "./bram.js";
import type { MemoryKind } from "./kind.js";
import { planSpram, type SpramPlan } from "./spram.js";
import { planSram, type SramPlan } from "./sram.js";
import { planVram, type VramPlan } from "./vram.js";

export type MemoryPlan = BramPlan | SpramPlan | SramPlan | VramPlan;

export const MEMORY_KINDS: Readonly<Record<MemoryPlan["kind"], MemoryKind<MemoryPlan>>> = {
  bram: { title: "block RAM", external: false, plan: planBram },
  spram: { title: "SPRAM", external: false, device: "up5k", plan: planSpram },
  sram: { title: "SRAM", external: true, plan: planSram },
  vram: { title: "VRAM", external: true, plan: planVram },
};
