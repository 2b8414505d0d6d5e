/** The figures by which designs are compared, and how each is shown. */
import { type Sight, type SightFigures, sightFigures } from "../model/eye.js";
import { showHz, showNumber } from "../plan/numbers.js";
import type { Plan } from "../plan/plan.js";

export interface DesignFigures extends SightFigures {
  readonly supplyVolts: number;
  readonly columnLevels: number;
  readonly selectionRatio: number;
  readonly refreshHz: number;
  readonly grayLevels: number;
  readonly memoryBits: number;
  /** What the scan reads: the whole frame, for each vector. */
  readonly readBitsPerSecond: number;
}

export interface Figure {
  readonly label: string;
  readonly show: (value: number) => string;
}

function showPercent(share: number): string {
  return `${showNumber(100 * share)} %`;
}

function showBits(bits: number): string {
  if (bits < 1e3) return `${showNumber(bits)} bit`;
  return bits < 1e6 ? `${showNumber(bits / 1e3)} kbit` : `${showNumber(bits / 1e6)} Mbit`;
}

export const FIGURES: Readonly<Record<keyof DesignFigures, Figure>> = {
  shimmer: { label: "Shimmer, mean (model)", show: (shimmer) => showNumber(shimmer, 2) },
  worstShimmer: { label: "Shimmer, worst (model)", show: (shimmer) => showNumber(shimmer, 2) },
  shadow: { label: "Shadow (model)", show: showPercent },
  contrast: { label: "Contrast (model)", show: (ratio) => `${showNumber(ratio)}:1` },
  flicker: { label: "Flicker (model)", show: showPercent },
  supplyVolts: { label: "Supply", show: (volts) => `${showNumber(volts)} V` },
  columnLevels: { label: "Column levels", show: (count) => showNumber(count) },
  readBitsPerSecond: { label: "Memory bandwidth", show: (rate) => `${showBits(rate)}/s` },
  memoryBits: { label: "Frame memory", show: showBits },
  grayLevels: { label: "Gray levels", show: (count) => showNumber(count) },
  selectionRatio: { label: "Von / Voff", show: (ratio) => ratio.toFixed(4) },
  refreshHz: { label: "Refresh", show: showHz },
};

export const FIGURE_KEYS = Object.keys(FIGURES) as readonly (keyof DesignFigures)[];

export function showFigure(figures: DesignFigures, key: keyof DesignFigures): string {
  const value = figures[key];
  return value === null ? "not computed" : FIGURES[key].show(value);
}

export function designFigures(plan: Plan, sight: Sight): DesignFigures {
  const { voltages, layout, refreshHz } = plan;
  return {
    ...sightFigures(sight),
    supplyVolts: voltages.supplyVolts,
    columnLevels: voltages.columnLevels,
    selectionRatio: voltages.selectionRatio,
    refreshHz,
    grayLevels: plan.gray.topLevel + 1,
    memoryBits: layout.totalBits,
    readBitsPerSecond: plan.readBitsPerSecond,
  };
}

/** A design in a line. */
export function summary({ panel, rows, gray, code, config }: Plan): string {
  const size = `${panel.width}×${panel.height} ${config.panel.color}${panel.halves > 1 ? ", dual scan" : ""}`;
  const drive = rows.lines > 1 ? `${rows.lines} lines, ${code.name} code` : "1 line";
  const method = gray.frc && gray.phases > 1 ? `${gray.method}, ${gray.frc.name}` : gray.method;
  return `${size}, ${rows.window > 1 ? `window of ${rows.window}` : drive}, ${gray.topLevel + 1} grays (${method})`;
}
