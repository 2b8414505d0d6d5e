/** The arithmetic of a raster's way through the frame memory. It builds no logic. */
import type { Area } from "../../plan/input/video-plan.js";
import { type Layout, rowAddresses } from "../../plan/layout.js";
import { upTo } from "../../plan/numbers.js";
import { type RowPlan, storedSegments } from "../../plan/rows.js";

/** The rectangle of the glass that a raster fills. */
export interface RasterArea extends Area {
  /** The raster starts at the bottom right corner, and runs leftwards and upwards. */
  readonly backward: boolean;
}

/** The memory words that one line of the raster touches, in the order in which it does. */
export interface LineWords {
  readonly count: number;
  readonly firstBlock: number;
  readonly lastBlock: number;
  /** The pixels of the first word that come before the line. There are some if the line starts in the middle of a word. */
  readonly missingAtStart: number;
  /** The pixels of the last word that come after the line. */
  readonly missingAtEnd: number;
}

export function lineWords({ left, width, backward }: RasterArea, pixelsPerWord: number): LineWords {
  const right = left + width - 1;
  const leftEnd = { block: Math.floor(left / pixelsPerWord), missing: left % pixelsPerWord };
  const rightEnd = { block: Math.floor(right / pixelsPerWord), missing: pixelsPerWord - 1 - (right % pixelsPerWord) };
  const [start, end] = backward ? [rightEnd, leftEnd] : [leftEnd, rightEnd];
  return {
    count: rightEnd.block - leftEnd.block + 1,
    firstBlock: start.block,
    lastBlock: end.block,
    missingAtStart: start.missing,
    missingAtEnd: end.missing,
  };
}

/** Where one line of the raster is stored. */
export interface StoredLine {
  readonly half: number;
  /** The values of the two row counters. Both count up, also when the raster runs backward. */
  readonly fast: number;
  readonly slow: number;
  readonly inShortGroup: boolean;
  readonly firstAddress: number;
  readonly lastAddress: number;
}

export interface RasterWalk {
  /**
   * Two counters name a row. The fast one steps with each line, and the slow one each time that the fast one wraps.
   * Usually the fast one is the row in its group, and the slow one is the group. Interleaved groups swap the two.
   */
  readonly fastCount: number;
  readonly slowCount: number;
  readonly words: LineWords;
  /** The lines in each half of the panel that the raster enters, in order. */
  readonly linesByHalf: readonly (readonly StoredLine[])[];
}

export function rasterWalk(area: RasterArea, rows: RowPlan, layout: Layout): RasterWalk {
  const [long] = storedSegments(rows);
  const [fastCount, slowCount] = rows.interleaved ? [rows.groups, long.rows] : [long.rows, rows.groups];
  const words = lineWords(area, layout.pixelsPerWord);
  const places = rowAddresses(rows, layout);
  const inOrder = (index: number, count: number): number => (area.backward ? count - 1 - index : index);
  const lines = upTo(area.height).map((line): StoredLine => {
    const y = area.top + inOrder(line, area.height);
    const row = y % places.length;
    const { start, stride } = places[row];
    return {
      half: Math.floor(y / places.length),
      fast: inOrder(row % fastCount, fastCount),
      slow: inOrder(Math.floor(row / fastCount), slowCount),
      inShortGroup: stride < long.rows,
      firstAddress: start + words.firstBlock * stride,
      lastAddress: start + words.lastBlock * stride,
    };
  });
  const halves = [...new Set(lines.map(({ half }) => half))];
  const linesByHalf = halves.map((half) => lines.filter((line) => line.half === half));
  return { fastCount, slowCount, words, linesByHalf };
}
