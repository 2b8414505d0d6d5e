import type { MemoryPlan } from "../../plan/memory/index.js";
import type { Plan } from "../../plan/plan.js";
import { BlockRam } from "./block-ram.js";
import { type FrameMemory, type FrameWords, type PortOptions, wordShape } from "./port.js";
import { SinglePortRam } from "./spram.js";
import { SramController } from "./sram.js";
import { VramController } from "./vram.js";

type Kind = MemoryPlan["kind"];
type Builder<Of extends Kind> = new (
  ports: PortOptions,
  memory: Extract<MemoryPlan, { kind: Of }>,
  contents?: FrameWords,
) => FrameMemory;

const MEMORIES: { readonly [Of in Kind]: Builder<Of> } = {
  bram: BlockRam,
  spram: SinglePortRam,
  sram: SramController,
  vram: VramController,
};

export function buildMemory(plan: Plan, contents?: FrameWords): FrameMemory {
  const { memory, input } = plan;
  const ports = { ...wordShape(plan), fetches: input.readsMemory, readsAhead: memory.readsAhead };
  return new (MEMORIES[memory.kind] as Builder<Kind>)(ports, memory, contents);
}
