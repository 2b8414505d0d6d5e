/** On/off drive, with or without gray by frame rate control or bit planes. */
import type { Plan } from "../../plan/plan.js";
import { type ColumnCoder, type Step, scanSteps } from "./coder.js";

function countOnes(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Whether a dot is on, indexed by level × phases + phase. Without FRC, phase p shows bit p of the level. */
function onTable({ gray: { frc, bits, phases } }: Plan): Uint8Array {
  const trailingZeros = (value: number): number => Math.log2(value & -value);
  return new Uint8Array(2 ** bits * phases).map((_, index) => {
    const [level, phase] = [Math.floor(index / phases), index % phases];
    if (frc?.name === "smooth") return Number(level >= (frc.thresholds?.[phase] ?? phase + 1));
    return (level >> (frc ? bits - 1 - trailingZeros(phase + 1) : phase)) & 1;
  });
}

/** Gives, for each column of a step, the lines that are on in a gray phase. */
function onLines(plan: Plan, levels: Uint8Array): (step: Step, phase: number) => Int32Array {
  const { columns, channels } = plan.panel;
  const { frc, phases } = plan.gray;
  const isOn = onTable(plan);
  const columnLead = new Int32Array(columns).map((_, column) =>
    frc ? frc.columnStep * Math.floor(column / channels) + frc.channelStep * (column % channels) : 0,
  );
  return ({ rows }, phase) => {
    const on = new Int32Array(columns);
    for (const [line, y] of rows.entries()) {
      const rowPhase = frc ? frc.timeStep * phase + frc.rowStep * y : phase;
      for (let column = 0; column < columns; column++) {
        on[column] |= isOn[levels[y * columns + column] * phases + ((rowPhase + columnLead[column]) % phases)] << line;
      }
    }
    return on;
  };
}

export function binaryCoder(plan: Plan, levels: Uint8Array, phaseOffset: number): ColumnCoder {
  const steps = scanSteps(plan);
  const linesOn = onLines(plan, levels);
  const { phases, frc } = plan.gray;
  const lead = frc ? (phaseOffset % phases) + phases : 0;
  // A step comes round once for each vector with the same data.
  const latest = new Map<Step, { phase: number; on: Int32Array }>();
  return ({ step: index, phase, pattern }, half, codes) => {
    const step = steps[half][index];
    const known = latest.get(step);
    const on = known?.phase === phase ? known.on : linesOn(step, phase + lead);
    latest.set(step, { phase, on });
    if (plan.panel.interface === "stn") return codes.set(on);
    const [vector, active] = [pattern | 0, (2 ** step.activeLines - 1) | 0];
    const ofCancelled = (plan.rows.lines - step.activeLines) >> 1;
    // Of three lines, two or three mismatches make a 1.
    const majority = Number(plan.config.drive.virtualRow);
    for (let column = 0; column < codes.length; column++) {
      codes[column] = (countOnes((on[column] ^ vector) & active) + ofCancelled) >> majority;
    }
  };
}
