/** One description of each gray method. The rest of the project asks these, and never for a method's name. */
import type { Config } from "../config/schema.js";

export type GrayMethod = Config["gray"]["method"];

/** What a gray method needs of the controller and of the panel's drivers. Plain on/off drive needs none of it. */
export interface GrayNeeds {
  /** It shows more than two levels, and so needs more than one bit for a pixel. */
  readonly levels: boolean;
  /** Frame rate control: a pixel of level g is on in g cycles of each gray period. */
  readonly frameRateControl: boolean;
  /** A new input frame for every cycle. Gray is made ahead of the memory, which holds one bit for a pixel. */
  readonly framePerCycle: boolean;
  /** A cycle for each bit of the level, and a set of drive voltages for each of those cycles. */
  readonly planeVoltages: boolean;
  /** A D/A converter on each column. Its word is made from the sum of the column's L levels. */
  readonly converters: boolean;
  /** A row of the selection code beyond the L that go to the glass. */
  readonly spareRow: boolean;
  /** Column drivers that switch between two voltages inside a slot, timed by `gray_clk`. */
  readonly pulseWidths: boolean;
  /** Row drivers that select a window of adjacent rows, all with one sign, and move it one row a slot. */
  readonly slidingWindow: boolean;
}

const ON_OFF: GrayNeeds = {
  levels: false,
  frameRateControl: false,
  framePerCycle: false,
  planeVoltages: false,
  converters: false,
  spareRow: false,
  pulseWidths: false,
  slidingWindow: false,
};
const GRAY: GrayNeeds = { ...ON_OFF, levels: true };

const GRAY_METHODS: Readonly<Record<GrayMethod, GrayNeeds>> = {
  none: ON_OFF,
  frc: { ...GRAY, frameRateControl: true },
  "frc-before-memory": { ...GRAY, frameRateControl: true, framePerCycle: true },
  amplitude: { ...GRAY, converters: true, spareRow: true },
  "bit-planes": { ...GRAY, planeVoltages: true },
  overlap: { ...GRAY, pulseWidths: true, slidingWindow: true },
};

/** For code that runs before there is a plan. Afterwards, ask `plan.gray.needs`. */
export function grayNeeds({ gray }: Pick<Config, "gray">): GrayNeeds {
  return GRAY_METHODS[gray.method];
}

/** In each slot a pixel is simply on or off, so a column's code is a count of mismatches. */
export function drivesOnOff({ converters, pulseWidths }: GrayNeeds): boolean {
  return !converters && !pulseWidths;
}

/** The methods that pass a test, for the cure in an error message: `"a", "b" or "c"`. */
export function methodsThat(test: (needs: GrayNeeds) => boolean): string {
  const names = Object.entries(GRAY_METHODS).flatMap(([name, needs]) => (test(needs) ? [`"${name}"`] : []));
  return [names.slice(0, -1).join(", "), ...names.slice(-1)].filter(Boolean).join(" or ");
}

/** The method to suggest when another cannot work: it shows gray, and asks nothing of the input or the drivers. */
export const SIMPLEST_GRAY: GrayMethod = "frc";

/** With a new frame for every cycle and only one buffer, the scan has to follow the input: see in-step.ts. */
export function runsInStep(config: Pick<Config, "gray" | "memory">): boolean {
  return grayNeeds(config).framePerCycle && config.memory.buffers === 1;
}
