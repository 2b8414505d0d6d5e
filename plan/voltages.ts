import { InputError } from "../config/errors.js";
import type { Config } from "../config/schema.js";
import type { GrayPlan } from "./gray.js";
import { total, upTo } from "./numbers.js";
import type { RowPlan } from "./rows.js";

export interface PlaneVoltages {
  readonly rowVolts: number;
  readonly columnVolts: number;
  /** The voltage of every row that is not selected, with the sign of `bias_sign`. Selected rows stay at ±`rowVolts`. */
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
  /** Vr/Vc. */
  readonly voltageRatio: number;
  /** What the two ratios would be with no `drive.voltageRatio`. */
  readonly defaultVoltageRatio: number;
  readonly defaultSelectionRatio: number;
  /** From the lowest level that a driver needs to the highest. */
  readonly supplyVolts: number;
  readonly columnLevels: number;
}

/** Vc, in units of the voltage that one row's pixel puts on its column. */
function columnPeak({ drive }: Config, { lines }: RowPlan, { amplitude }: GrayPlan): number {
  return amplitude?.columnPeak ?? (drive.virtualRow ? 2 : lines);
}

/** One plane's drive, with the top plane's Vr as 1. */
interface PlaneDrive {
  /** Its row and column voltages, as shares of the top plane's. */
  readonly row: number;
  readonly column: number;
  readonly bias: number;
  /** The mean squares of a pixel that is off, and on. */
  readonly off: number;
  readonly on: number;
}

/** `pixelShare` is the voltage that one row's pixel puts on its column in the top plane. */
function drivePlanes(config: Config, rows: RowPlan, gray: GrayPlan, pixelShare: number): PlaneDrive[] {
  const meanSquare = (row: number, column: number): number =>
    (rows.window * (row ** 2 + rows.drivenRows * column ** 2 + 2 * row * column)) / rows.stepsPerScan;
  const rowExponent = { both: 0.5, rows: 1, columns: 0 }[config.gray.scaling];
  const planes = upTo(gray.needs.planeVoltages ? gray.bits : 1).map((plane, _, all) => {
    const weight = 2 ** (plane + 1 - all.length);
    const [row, column] = [weight ** rowExponent, weight ** (1 - rowExponent)];
    const [off, on] = [-1, 1].map((sign) => meanSquare(row, sign * column * pixelShare));
    return { row, column, bias: 0, off, on };
  });
  // A row carries the bias only while it is not selected, which in a scan of one step is never.
  const restingShare = 1 - 1 / rows.stepsPerScan;
  if (!config.gray.bias || restingShare === 0) return planes;
  const highestOff = Math.max(...planes.map(({ off }) => off));
  return planes.map((plane) => {
    const lift = highestOff - plane.off;
    return { ...plane, bias: Math.sqrt(lift / restingShare), off: highestOff, on: plane.on + lift };
  });
}

function rmsOf(planes: readonly PlaneDrive[], state: "on" | "off"): number {
  return Math.sqrt(total(planes.map((plane) => plane[state])) / planes.length);
}

/** Below this share of Vr, an off pixel has too little voltage to scale the others by. */
const LEAST_OFF_RMS = 1e-3;

export function planVoltages(config: Config, rows: RowPlan, gray: GrayPlan): VoltagePlan {
  const peak = columnPeak(config, rows, gray);
  // One row alone could be turned right off, which leaves nothing to scale by, so it is driven as two are.
  const defaultVoltageRatio = Math.sqrt(rows.drivenRows > 1 ? rows.drivenRows : 2) / peak;
  const { voltageRatio = defaultVoltageRatio } = config.drive;
  const [drives, defaultDrives] = [voltageRatio, defaultVoltageRatio].map((ratio) =>
    drivePlanes(config, rows, gray, 1 / (ratio * peak)),
  );
  const [off, on] = [rmsOf(drives, "off"), rmsOf(drives, "on")];
  if (!(off >= LEAST_OFF_RMS)) {
    throw new InputError(
      `With one row and drive.voltageRatio ${voltageRatio}, an off pixel gets no voltage, so none can be set from glass.thresholdVolts: change or remove drive.voltageRatio.`,
    );
  }
  const offVolts = config.glass.thresholdVolts;
  const rowVolts = offVolts / off;
  const columnVolts = rowVolts / voltageRatio;
  const planes = drives.map(({ row, column, bias }) => ({
    rowVolts: row * rowVolts,
    columnVolts: column * columnVolts,
    biasVolts: bias * rowVolts,
  }));
  const swing = 2 * Math.max(...planes.flatMap((plane) => Object.values(plane)));
  return {
    rowVolts,
    columnVolts,
    planes,
    offVolts,
    onVolts: rowVolts * on,
    selectionRatio: on / off,
    voltageRatio,
    defaultVoltageRatio,
    defaultSelectionRatio: rmsOf(defaultDrives, "on") / rmsOf(defaultDrives, "off"),
    // An ordinary module moves all its levels with the polarity, and so needs Vr + Vc.
    supplyVolts: config.panel.interface === "stn" ? rowVolts + columnVolts : swing,
    columnLevels: gray.needs.pulseWidths ? 2 : gray.topCode + 1,
  };
}
