import type { Config } from "../config/schema.js";
import type { GrayPlan } from "./gray.js";
import { total, upTo } from "./numbers.js";
import type { RowPlan } from "./rows.js";

export interface PlaneVoltages {
  readonly rowVolts: number;
  readonly columnVolts: number;
  /** Added to every row, selected or not, with the sign of `bias_sign`. */
  readonly biasVolts: number;
}

export interface VoltagePlan {
  /** Vr, and Vc: the column's voltage at the top code. With bit planes, those of the top plane. */
  readonly rowVolts: number;
  readonly columnVolts: number;
  /** By the value of the `plane` pins. Other methods have one entry. */
  readonly planes: readonly PlaneVoltages[];
  /** The RMS of a pixel at level 0, and at the top level. Mean square is linear between them. */
  readonly offVolts: number;
  readonly onVolts: number;
  readonly selectionRatio: number;
  /** From the lowest level that a driver needs to the highest. */
  readonly supplyVolts: number;
  readonly columnLevels: number;
}

/** Vc, in units of the voltage that one row's pixel puts on its column. */
function columnPeak({ drive }: Config, { lines }: RowPlan, { amplitude, topCode, topLevel }: GrayPlan): number {
  if (amplitude) return topCode / (topLevel * 2 ** (amplitude.fractionBits + 1));
  return drive.virtualRow ? 2 : lines;
}

export function planVoltages(config: Config, rows: RowPlan, gray: GrayPlan): VoltagePlan {
  // With Vr = 1. One row alone could be turned right off, which leaves nothing to scale by, so it is driven as two are.
  const unit = 1 / Math.sqrt(rows.drivenRows > 1 ? rows.drivenRows : 2);
  const meanSquare = (row: number, column: number, sign: number): number =>
    (rows.window * (row ** 2 + rows.drivenRows * (column * unit) ** 2 + sign * 2 * row * column * unit)) /
    rows.stepsPerScan;

  const weighted = gray.needs.planeVoltages;
  const rowShare = { both: 0.5, rows: 1, columns: 0 }[config.gray.scaling];
  const scales = upTo(weighted ? gray.bits : 1).map((plane, _, all) => {
    const weight = 2 ** (plane + 1 - all.length);
    const [row, column] = [weight ** rowShare, weight ** (1 - rowShare)];
    return { row, column, off: meanSquare(row, column, -1), on: meanSquare(row, column, 1) };
  });
  const highestOff = Math.max(...scales.map(({ off }) => off));
  const biases = scales.map(({ off }) => (weighted && config.gray.bias ? highestOff - off : 0));
  const rms = (state: "on" | "off"): number =>
    Math.sqrt(total(scales.map((scale, plane) => scale[state] + biases[plane])) / scales.length);

  const offVolts = config.glass.thresholdVolts;
  const rowVolts = offVolts / rms("off");
  const columnVolts = rowVolts * unit * columnPeak(config, rows, gray);
  const planes = scales.map(({ row, column }, plane) => ({
    rowVolts: row * rowVolts,
    columnVolts: column * columnVolts,
    biasVolts: Math.sqrt(biases[plane]) * rowVolts,
  }));
  const swing = 2 * Math.max(...planes.flatMap((plane) => [plane.rowVolts + plane.biasVolts, plane.columnVolts]));
  return {
    rowVolts,
    columnVolts,
    planes,
    offVolts,
    onVolts: rowVolts * rms("on"),
    selectionRatio: rms("on") / rms("off"),
    // An ordinary module moves all its levels with the polarity, and so needs Vr + Vc.
    supplyVolts: config.panel.interface === "stn" ? rowVolts + columnVolts : swing,
    columnLevels: gray.needs.pulseWidths ? 2 : gray.topCode + 1,
  };
}
