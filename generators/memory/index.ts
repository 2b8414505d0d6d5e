import type { MemoryPlan } from "../../plan/memory/index.js";
import type { Plan } from "../../plan/plan.js";
import { CardFrame } from "../test-card/card-frame.js";
import { BlockRam } from "./block-ram.js";
import { PackedMemory } from "./packed.js";
import { type FrameMemory, type FrameWords, type PortOptions, wordShape } from "./port.js";
import { SdramController } from "./sdram.js";
import { SinglePortRam } from "./spram.js";
import { SramController } from "./sram.js";
import { VramController } from "./vram.js";

type Kind = MemoryPlan["kind"];
type Builder<Of extends Kind> = new (
  ports: PortOptions,
  memory: Extract<MemoryPlan, { kind: Of }>,
  contents: FrameWords | undefined,
  gray: Plan["gray"],
) => FrameMemory;

const MEMORIES: { readonly [Of in Kind]: Builder<Of> } = {
  bram: BlockRam,
  spram: SinglePortRam,
  sram: SramController,
  vram: VramController,
  sdram: SdramController,
  none: CardFrame,
};

export function buildMemory(plan: Plan, contents?: FrameWords): FrameMemory {
  const { memory, input } = plan;
  const { readsAhead, heldByScan, packing } = memory;
  const ports = { ...wordShape(plan), fetches: input.readsMemory, readsAhead, heldByScan };
  const build = (own: PortOptions): FrameMemory =>
    new (MEMORIES[memory.kind] as Builder<Kind>)(own, memory, contents, plan.gray);
  return packing ? new PackedMemory(ports, packing, build) : build(ports);
}
