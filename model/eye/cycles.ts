/** What each cycle on its own does to a part of the glass. */
import type { Plan } from "../../plan/plan.js";
import { driverVolts, isPulseWidth } from "../drivers.js";
import type { Trace } from "../trace.js";

/** A rectangle of dots: `left` and `columns` count column electrodes. */
export interface Patch {
  readonly left: number;
  readonly top: number;
  readonly columns: number;
  readonly rows: number;
}

/** The cycles after which every dot has shown its whole gray. */
export function grayPeriodCycles({ gray, sequence }: Plan): number {
  return gray.phases * sequence.cyclesPerPhase;
}

/**
 * For each cycle of a trace that starts with one, the mean square of each dot of the patch, row by row: 0 for that of an
 * off dot, and 1 for that of an on dot. Bit planes reach far beyond both.
 */
export function cycleDrives(plan: Plan, trace: Trace, patch: Patch): Float32Array[] {
  const { columns, rows, halves } = plan.panel;
  const { slotsPerCycle } = plan.sequence;
  const { codes } = trace;
  const [off, on] = [plan.voltages.offVolts ** 2, plan.voltages.onVolts ** 2];
  const width = patch.columns;
  const pulseWidth = isPulseWidth(plan);
  // As on the ideal glass: a part that a whole column shares, and a part from the slots that select the dot.
  const [common, ofColumn] = [new Float64Array(halves * width), new Float64Array(halves * width)];
  const ofDot = new Float64Array(patch.rows * width);
  const cycles: Float32Array[] = [];

  for (const [slot, { restVolts, selected, topVolts }] of driverVolts(plan, trace)) {
    const [atZero, perCode] = [restVolts + topVolts, (2 * topVolts) / plan.gray.topCode];
    for (let half = 0; half < halves; half++) {
      const [firstCode, first] = [(slot * halves + half) * columns + patch.left, half * width];
      for (let x = 0; x < width; x++) {
        const volts = atZero - perCode * codes[firstCode + x];
        common[first + x] = volts;
        ofColumn[first + x] += pulseWidth ? topVolts * topVolts : volts * volts;
      }
      for (const { row, volts } of selected) {
        const y = half * rows + row - patch.top;
        if (y < 0 || y >= patch.rows) continue;
        for (let x = 0; x < width; x++) ofDot[y * width + x] += volts * (volts + 2 * common[first + x]);
      }
    }
    if ((slot + 1) % slotsPerCycle > 0) continue;
    const drives = new Float32Array(ofDot.length);
    for (let y = 0; y < patch.rows; y++) {
      const first = Math.floor((patch.top + y) / rows) * width;
      for (let x = 0; x < width; x++)
        drives[y * width + x] = ((ofDot[y * width + x] + ofColumn[first + x]) / slotsPerCycle - off) / (on - off);
    }
    cycles.push(drives);
    ofColumn.fill(0);
    ofDot.fill(0);
  }
  return cycles;
}
