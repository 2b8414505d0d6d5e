/**
 * The electrodes' RC network, in closed form. Each electrode is one node behind a resistance, and each dot is a capacitor
 * between its row and its column. With τr = Rrow · columns · C and τc = Rcolumn · rows · C, a dot's voltage is
 *
 *       (its row's drive − the mean row drive), through a lag of τr
 *     − (its column's drive − the mean column drive), through a lag of τc
 *     + (the mean row drive − the mean column drive), through a lag of τr + τc.
 *
 * The mean of its square is a sum of products of two lagged signals, and each of those is exact by one rule. Let
 * x be u through a lag of a, and y be w through a lag of b. As xy repeats, its slope averages zero, and so
 *
 *     ∫xy = ∫u · (b·y + a·z) / (a + b),  where z is w through a lag of a, backwards in time.
 *
 * The factor of u is worked out once for a column, and a row then needs only the few steps that select it.
 */
import type { ElectrodeDrive } from "./electrode-drive.js";
import { Lag, type Pulses } from "./lag.js";

export interface Electrodes {
  readonly rowOhms: number;
  readonly columnOhms: number;
  readonly dotFarads: number;
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let step = 0; step < a.length; step++) sum += a[step] * b[step];
  return sum;
}

function dotPulses({ steps, volts }: Pulses, signal: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < steps.length; index++) sum += volts[index] * signal[steps[index]];
  return sum;
}

/** Writes the factor of u in the rule above. */
function factorOf(w: Float64Array, y: Float64Array, a: Lag, b: Lag, factor: Float64Array): Float64Array {
  a.means(w, -1, factor);
  const ofY = b.tau / (a.tau + b.tau);
  for (let step = 0; step < factor.length; step++) factor[step] += ofY * (y[step] - factor[step]);
  return factor;
}

/** The mean square of each dot's voltage, row by row. */
export function meanSquares(drive: ElectrodeDrive, { rowOhms, columnOhms, dotFarads }: Electrodes): Float64Array {
  const { rows, columns, steps, pulses, meanColumn } = drive;
  const lagOf = (ohms: number): Lag => new Lag((ohms * dotFarads) / drive.stepSeconds, steps, drive.repeat);
  const [rowLag, columnLag] = [lagOf(rowOhms * columns), lagOf(columnOhms * rows)];
  const commonLag = lagOf(rowOhms * columns + columnOhms * rows);
  const signal = (): Float64Array => new Float64Array(steps);

  // A row differs from the mean row by its own pulses, less the mean of all rows' pulses.
  const meanPulse = signal();
  for (const row of pulses)
    for (let index = 0; index < row.steps.length; index++) meanPulse[row.steps[index]] += row.volts[index] / rows;
  const laggedMeanPulse = rowLag.means(meanPulse, 1, signal());
  const meanPulseForRows = factorOf(meanPulse, laggedMeanPulse, rowLag, rowLag, signal());

  const common = signal().map((_, step) => drive.restVolts[step] + meanPulse[step] - meanColumn[step]);
  const laggedCommon = commonLag.means(common, 1, signal());
  const commonForRows = factorOf(common, laggedCommon, rowLag, commonLag, signal());
  const commonForColumns = factorOf(common, laggedCommon, columnLag, commonLag, signal());

  const ofAll = dot(common, laggedCommon) + dot(meanPulse, laggedMeanPulse) - 2 * dot(meanPulse, commonForRows);
  const ofRows = pulses.map(
    (row) => ofAll + rowLag.energy(row) + 2 * (dotPulses(row, commonForRows) - dotPulses(row, meanPulseForRows)),
  );

  const squares = new Float64Array(rows * columns);
  const [own, lagged, forRows] = [signal(), signal(), signal()];
  const solveColumn = (column: number): void => {
    drive.readColumn(column, own);
    factorOf(own, columnLag.means(own, 1, lagged), rowLag, columnLag, forRows);
    const ofColumn = dot(own, lagged) - 2 * dot(own, commonForColumns) + 2 * dot(meanPulse, forRows);
    for (let row = 0; row < rows; row++)
      squares[row * columns + column] = (ofRows[row] + ofColumn - 2 * dotPulses(pulses[row], forRows)) / steps;
  };
  for (let column = 0; column < columns; column++) solveColumn(column);
  return squares;
}
