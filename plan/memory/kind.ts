import type { Config } from "../../config/schema.js";
import type { GrayPlan } from "../gray.js";
import type { InputPlan } from "../input/kind.js";
import type { Layout } from "../layout.js";
import type { PanelPlan } from "../panel.js";
import type { RowPlan } from "../rows.js";
import type { SequencePlan } from "../sequence.js";

export interface PadTiming {
  /** The clock that the board's PLL really makes. */
  readonly clockHz: number;
  /** From a register to a pin, and from a pin back to a register. */
  readonly roundTripNs: number;
}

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
  /** Known on a board. Without it, the chip's times in the config must hold the delays of the pads. */
  readonly pads?: PadTiming;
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
  /** The FPGA's pins that it takes. A data pin that goes both ways counts once. */
  readonly pinCount: number;
  readonly spramBlocks: number;
  /** For a chip outside the FPGA: the clocks from asking for data to taking it, and the time that the chip needs. */
  readonly readWindow?: { readonly clocks: number; readonly chipNs: number };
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

/** All that the rest of the project knows of a kind of memory. */
export interface MemoryKind<Plan extends MemoryTiming> {
  /** Its name in a sentence. */
  readonly title: string;
  /** It is a chip beside the FPGA, described by the section of `memory` that has its name. */
  readonly external: boolean;
  /** The one FPGA that has it, if others do not. */
  readonly device?: string;
  /** Throws an `InputError` if the memory cannot hold the frame. */
  readonly plan: (demand: MemoryDemand) => Plan;
}
