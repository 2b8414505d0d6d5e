/** The built-in test card: where its parts lie, and how long the logic that draws it takes. */
import type { Config } from "../config/schema.js";
import type { Layout } from "./layout.js";
import { widthFor } from "./numbers.js";
import type { PanelPlan } from "./panel.js";
import { type RowPlan, rowStrides, storedSegments } from "./rows.js";

/** The card is four bands, from the top: a corner mark, color bars, a gray ramp and fine patterns. */
export interface CardGeometry {
  /** The side of the square in the top left corner, in pixels. */
  readonly markSide: number;
  /** The first row of the bars, of the ramp and of the patterns. */
  readonly barsTop: number;
  readonly rampTop: number;
  readonly patternsTop: number;
  /** The bands are cut into upright strips of 2 to this power pixels, so that finding a pixel's strip takes no logic. */
  readonly stripBits: number;
  /** From 16 to 31 or 32, unless the panel is narrower than that. */
  readonly strips: number;
}

/** A run of groups with equal numbers of rows, as it lies in memory. */
export interface CardSegment {
  readonly firstAddress: number;
  readonly firstGroup: number;
  readonly groups: number;
  readonly rows: number;
}

export interface CardPlan extends CardGeometry {
  readonly width: number;
  readonly height: number;
  readonly channels: number;
  readonly halves: number;
  /** The panel is mounted upside down. */
  readonly rotated: boolean;
  readonly pixelsPerWord: number;
  readonly blocks: number;
  readonly segments: readonly CardSegment[];
  /** How far apart, in panel rows, neighbouring groups start, and a group's own rows lie. */
  readonly strides: { readonly group: number; readonly line: number };
  /** Clocks from an address to its group, block and line, and from an address to its word. */
  readonly divideClocks: number;
  readonly latency: number;
}

const LEAST_STRIPS = 16;
/** One clock each for the offset in a segment, the row, the coordinates, the parts of the card and the levels. */
const OTHER_CLOCKS = 5;

/** The design shows the built-in test card, unless it is given a picture when it is built. */
export function showsTestCard({ input }: Config): boolean {
  return input.kind === "picture" && input.file === undefined;
}

export function cardGeometry({ width, height }: Pick<PanelPlan, "width" | "height">): CardGeometry {
  const stripBits = Math.max(0, widthFor(Math.floor(width / LEAST_STRIPS)) - 1);
  const barsTop = Math.ceil(height / 8);
  return {
    markSide: Math.min(barsTop, Math.ceil(width / 8)),
    barsTop,
    rampTop: Math.ceil((3 * height) / 8),
    patternsTop: Math.ceil((5 * height) / 8),
    stripBits,
    strips: Math.ceil(width / 2 ** stripBits),
  };
}

/** Long division takes a clock for each bit of the quotient. Division by a power of two is only wiring. */
export function divisionClocks(divisor: number, quotients: number): number {
  return Number.isInteger(Math.log2(divisor)) ? 0 : widthFor(quotients - 1);
}

export function planCard(panel: PanelPlan, rows: RowPlan, { pixelsPerWord, blocks }: Layout): CardPlan {
  const [long, short] = storedSegments(rows);
  const segments = [{ firstAddress: 0, firstGroup: 0, groups: long.steps, rows: long.rows }];
  if (short) {
    const firstAddress = long.steps * long.rows * blocks;
    segments.push({ firstAddress, firstGroup: long.steps, groups: short.steps, rows: short.rows });
  }
  const divideClocks = Math.max(
    ...segments.map((part) => divisionClocks(part.rows * blocks, part.groups) + divisionClocks(part.rows, blocks)),
  );
  const { width, height, channels, halves, rotated } = panel;
  return {
    ...cardGeometry(panel),
    ...{ width, height, channels, halves, rotated, pixelsPerWord, blocks, segments, divideClocks },
    strides: rowStrides(rows),
    latency: divideClocks + OTHER_CLOCKS,
  };
}

/** The most clocks that the test card, or a picture from a ROM, takes to make one word for the frame memory. */
export function pictureWordClocks({
  panel,
  rows,
  layout,
}: {
  panel: PanelPlan;
  rows: RowPlan;
  layout: Layout;
}): number {
  return Math.max(planCard(panel, rows, layout).latency + 1, 2 * layout.pixelsPerWord);
}
