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
  /** The longest stretch of them, if the other work is done in one piece at a fixed time in the slot. */
  readonly takenAtOnceClocks?: number;
  /** The clocks that it takes to write a word: on average, if some take longer than others. */
  readonly writeClocks: number;
  /** The most clocks from a host's request for any word to its data, if that is more than a write and the latency. */
  readonly fetchClocks?: number;
  /** After reset it takes no write for this long. */
  readonly startUpClocks?: number;
  /** The longest that it is taken for work that does not come in every slot. */
  readonly rareClocks?: number;
}

/** How words lie in a memory of another width. */
export interface Packing {
  /** The memory's real width. */
  readonly accessBits: number;
  readonly accessesPerWord: number;
  /** The memory's own words that the frames take, and the bits of their addresses. */
  readonly words: number;
  readonly addressBits: number;
}

/** What the rest of the plan needs to know of any memory. */
export interface MemoryTiming {
  /** The FPGA's pins that it takes. A data pin that goes both ways counts once. */
  readonly pinCount: number;
  readonly spramBlocks: number;
  /** For a chip outside the FPGA: the clocks from asking for data to taking it, and the time that the chip needs. */
  readonly readWindow?: { readonly clocks: number; readonly chipNs: number };
  /** The most that the memory can deliver. Absent for block RAM, which is as wide as it is built. */
  readonly peakBitsPerClock?: number;
  /** The most that it can take, if writes share the port that the scan reads. */
  readonly peakWriteBitsPerClock?: number;
  /** If set, the scan reads the memory's own words, and `latency` is that of one access. */
  readonly packing?: Packing;
  /** The scan keeps it from a slot's first read to its last. */
  readonly heldByScan?: boolean;
  /** The scan leaves at least this many clocks from one word to the next. */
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

/** One way to pack words into a memory. */
export interface Packer<Plan> {
  readonly accessBits: number;
  readonly plan: (demand: MemoryDemand) => Plan;
}

/** All that the rest of the project knows of a kind of memory. */
export interface MemoryKind<Plan extends MemoryTiming> {
  /** Its name in a sentence. */
  readonly title: string;
  /** It is a chip beside the FPGA, described by the section of `memory` that has its name. */
  readonly external: boolean;
  /** The one FPGA that has it, if others do not. */
  readonly device?: string;
  /** Plans it as a memory of whole words, if it can be one. Throws an `InputError` if it cannot hold the frame. */
  readonly plan?: (demand: MemoryDemand) => Plan;
  /**
   * A looser plan that is never built. The default K is the first that passes it, as K sets the width of ports that
   * people have wired. If that K then fails `plan`, the design gets a line buffer and keeps its K.
   */
  readonly planForPorts?: (demand: MemoryDemand) => Plan;
  /** The ways to pack it behind a line buffer, the cheapest first. Without them it keeps whole words there too. */
  readonly packers?: (config: Config) => readonly Packer<Plan>[];
}
