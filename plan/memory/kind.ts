import type { Config } from "../../config/schema.js";
import type { GrayPlan } from "../gray.js";
import type { InputPlan } from "../input/kind.js";
import type { Layout } from "../layout.js";
import type { PanelPlan } from "../panel.js";
import type { RowPlan } from "../rows.js";
import type { SequencePlan } from "../sequence.js";

export interface MemoryDemand {
  readonly config: Config;
  readonly panel: PanelPlan;
  readonly rows: RowPlan;
  readonly gray: GrayPlan;
  readonly sequence: SequencePlan;
  readonly input: InputPlan;
  readonly layout: Layout;
  /** The length of a slot, in which the scan reads up to L × `layout.blocks` adjoining addresses of each half. */
  readonly slotClocks: number;
}

/** How a memory's one port is shared. Writes get all the time that is left over. */
export interface PortUse {
  /** Clocks of each slot in which the port has other work. */
  readonly takenClocks: number;
  readonly takenBy?: string;
  readonly writeClocks: number;
  /** The longest that it is taken for work that does not come in every slot. */
  readonly rareClocks?: number;
}

/** What the rest of the plan needs to know of any memory. */
export interface MemoryTiming {
  /** The scan leaves at least this many clocks from one read to the next. */
  readonly readClocks: number;
  /** Clocks from an accepted read to its data. */
  readonly latency: number;
  /** The most clocks that the scan can be kept waiting in one slot. */
  readonly stallClocks: number;
  /** It copies words ahead of their reads, and so must be told when a slot's run of addresses starts. */
  readonly readsAhead?: boolean;
  /** Words of the queue that brings video to `clk`, a power of two. 0: the memory takes any write at once, on the input's own clock. */
  readonly queueWords: number;
  /** The fastest pixel clock that loses nothing. Absent if the memory sets no limit. */
  readonly maxPixelHz?: number;
  /** What a host's accesses have to share. */
  readonly port: PortUse;
  /** Lines for `plan` to print, as label and text. */
  readonly facts: readonly (readonly [string, string])[];
}

/** Throws an `InputError` if the memory cannot hold the frame, or cannot take the input. */
export type MemoryPlanner<Plan extends MemoryTiming> = (demand: MemoryDemand) => Plan;
