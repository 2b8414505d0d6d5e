import { lowPowerOf } from "../../plan/low-power.js";
import type { DriverBuilder } from "../drivers/design.js";
import { RamXDriver } from "./x-driver.js";
import { CodeYDriver } from "./y-driver.js";

export const lowPowerDrivers: DriverBuilder = (plan, { x, y }) => {
  const { panel, rows, code, sequence } = plan;
  const { banks, ticksPerSlot, scanStart } = lowPowerOf(plan);
  const { visits } = sequence;
  const scan = { matrix: code.matrix, visits, shiftEvery: sequence.shiftEvery, ticksPerSlot };
  const oneVectorInScan = visits.every((slots) => slots === 1) && !sequence.shiftEvery && !sequence.invertSlots;
  return {
    x: new RamXDriver({ cascade: x, scan, banks, rows: panel.rows, groups: rows.stepsPerScan }),
    y: new CodeYDriver({ cascade: y, scan, oneVectorInScan, startsScans: scanStart === "carry" }),
  };
};
