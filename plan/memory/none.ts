import { InputError } from "../../config/errors.js";
import { type CardPlan, planCard, showsTestCard } from "../test-card.js";
import type { MemoryDemand, MemoryTiming } from "./kind.js";

/** No frame is stored. Logic works out each word of the test card when the scan reads it. */
export interface NoMemoryPlan extends MemoryTiming {
  readonly kind: "none";
  readonly card: CardPlan;
}

export function needsMemory(): InputError {
  return new InputError(
    'memory.kind "none" stores nothing, so it shows only the built-in test card (input.kind "picture", with no file): choose a memory.',
  );
}

export function planNoMemory({ config, panel, rows, layout }: MemoryDemand): NoMemoryPlan {
  if (!showsTestCard(config)) throw needsMemory();
  const card = planCard(panel, rows, layout);
  return {
    kind: "none",
    card,
    pinCount: 0,
    spramBlocks: 0,
    readClocks: 1,
    latency: card.latency,
    stallClocks: 0,
    queueWords: 0,
    port: { takenClocks: 0, writeClocks: 1 },
    facts: [],
  };
}
