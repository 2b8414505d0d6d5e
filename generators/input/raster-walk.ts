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
  /** Pixels of the first word that come before the line, and pixels of the last word that come after it. */
  readonly missingAtStart: number;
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

/** One line of the raster. */
export interface LineVisit {
  readonly half: number;
  /** The values of the two row counters. Both count up, also when the raster runs backward. */
  readonly fast: number;
  readonly slow: number;
  readonly inShortGroup: boolean;
  readonly firstAddress: number;
  readonly lastAddress: number;
}

export interface RasterWalk {
  /** The fast counter steps with each line, and the slow one each time that the fast one wraps. */
  readonly fastCount: number;
  readonly slowCount: number;
  readonly words: LineWords;
  /** The lines in each half of the panel that the raster enters, in order. */
  readonly stretches: readonly (readonly LineVisit[])[];
}

export function rasterWalk(area: RasterArea, rows: RowPlan, layout: Layout): RasterWalk {
  const [long] = storedSegments(rows);
  const [fastCount, slowCount] = rows.interleaved ? [rows.groups, long.rows] : [long.rows, rows.groups];
  const words = lineWords(area, layout.pixelsPerWord);
  const places = rowAddresses(rows, layout);
  const inOrder = (index: number, count: number): number => (area.backward ? count - 1 - index : index);
  const visits = upTo(area.height).map((line): LineVisit => {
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
  const halves = [...new Set(visits.map(({ half }) => half))];
  const stretches = halves.map((half) => visits.filter((visit) => visit.half === half));
  return { fastCount, slowCount, words, stretches };
}
