/** The voltage across a few test pixels, each in a column of its own among random on and off pixels. */

import { MIDDLE } from "../../plan/crystal.js";
import { upTo } from "../../plan/numbers.js";
import type { Plan } from "../../plan/plan.js";
import { driverVolts, isPulseWidth } from "../drivers.js";
import { goldenTrace } from "../golden.js";

export interface Probe {
  readonly slotMs: number;
  /** For each test pixel, (volts / threshold)² in each slot of a waveform that repeats. */
  readonly off: readonly Float32Array[];
  readonly gray: readonly Float32Array[];
  readonly on: readonly Float32Array[];
}

const PIXELS_PER_LEVEL = 16;
const MOST_SLOTS = 40_000;

/** The whole period or, if that is too long, as many whole gray periods as fit, or else whole cycles. */
function probedSlots({ sequence, gray }: Plan): number {
  const { slotsPerPeriod, slotsPerCycle, cyclesPerPhase } = sequence;
  const unit = [slotsPerPeriod, slotsPerCycle * cyclesPerPhase * gray.phases, slotsPerCycle].find(
    (slots) => slots <= MOST_SLOTS,
  );
  return unit ? Math.min(slotsPerPeriod, unit * Math.floor(MOST_SLOTS / unit)) : slotsPerCycle;
}

/** The level above 0 that comes nearest to half transmission, where a ripple in voltage shows most. */
function midGray({ gray, voltages }: Plan): number {
  const level = Math.round((gray.topLevel * (MIDDLE ** 2 - 1)) / (voltages.selectionRatio ** 2 - 1));
  return Math.max(1, Math.min(gray.topLevel, level));
}

function randomLevels(count: number, topLevel: number): Uint8Array {
  let state = 1;
  return new Uint8Array(count).map(() => {
    state = (state * 48271) % 0x7fffffff;
    return state > 0x3fffffff ? topLevel : 0;
  });
}

export function probePixels(plan: Plan): Probe {
  const { topLevel, topCode } = plan.gray;
  const { rows } = plan.panel;
  const testLevels = [0, midGray(plan), topLevel];
  const columns = testLevels.length * PIXELS_PER_LEVEL;
  const narrow: Plan = {
    ...plan,
    panel: { ...plan.panel, width: columns, columns, channels: 1, halves: 1, height: rows },
  };

  // Under overlapping scan a pixel shows its whole window, so the rows above it take its level too.
  const above = Math.min(plan.rows.window, rows) - 1;
  const testRows = upTo(columns).map(
    (column) => above + Math.floor(((column % PIXELS_PER_LEVEL) * (rows - above)) / PIXELS_PER_LEVEL),
  );
  const levels = randomLevels(rows * columns, topLevel);
  for (const [column, row] of testRows.entries()) {
    const level = testLevels[Math.floor(column / PIXELS_PER_LEVEL)];
    for (let y = row - above; y <= row; y++) levels[y * columns + column] = level;
  }

  const trace = goldenTrace(narrow, levels, { firstSlot: 0, slots: probedSlots(plan) });
  const squares = testRows.map(() => new Float32Array(trace.slots));
  const [pulseWidth, thresholdSquare] = [isPulseWidth(plan), plan.config.glass.thresholdVolts ** 2];
  const rowVolts = new Float64Array(rows);
  for (const [slot, { restVolts, selected, topVolts }] of driverVolts(narrow, trace)) {
    for (const { row, volts } of selected) rowVolts[row] = volts;
    for (let column = 0; column < columns; column++) {
      const mean = topVolts * ((2 * trace.codes[slot * columns + column]) / topCode - 1);
      const variance = pulseWidth ? topVolts ** 2 - mean ** 2 : 0;
      squares[column][slot] = ((restVolts + rowVolts[testRows[column]] - mean) ** 2 + variance) / thresholdSquare;
    }
    for (const { row } of selected) rowVolts[row] = 0;
  }
  const [off, gray, on] = testLevels.map(() => squares.splice(0, PIXELS_PER_LEVEL));
  return { slotMs: (1000 * plan.schedule.slotClocks) / plan.clockHz, off, gray, on };
}
