import { integrateGlass } from "../../model/glass.js";
import { goldenTrace } from "../../model/golden.js";
import { lowPowerOf } from "../../plan/low-power.js";
import { upTo } from "../../plan/numbers.js";
import type { Plan } from "../../plan/plan.js";
import { compareCodes, describeMismatch } from "../cosim/compare.js";
import { sliceTrace } from "../cosim/latch.js";
import type { Motion, Shown } from "../cosim/motion.js";
import type { Electrodes } from "../drivers/electrodes.js";
import type { Script } from "./script.js";

/** Room for floating-point rounding. */
const EXACT_LEVELS = 1e-5;

/** From its first lit slot, the glass must show the first picture, and stay lit. */
function checkFill(plan: Plan, { stages: { fill } }: Script, { trace }: Electrodes): string | undefined {
  const { slotsPerCycle } = plan.sequence;
  const [firstSlot, end] = [trace.displayOn.indexOf(1), fill.cycles * slotsPerCycle];
  if (firstSlot < 0 || firstSlot > end - slotsPerCycle || trace.displayOn.includes(0, firstSlot))
    return "disp_on was low when the picture should have shown.";
  const mismatch = compareCodes(plan, fill.levels, trace, { firstSlot, slots: end - firstSlot });
  return mismatch && `${describeMismatch(mismatch)} The display was on, and did not show the first picture.`;
}

/** What the glass shows in one cycle. With frame gray, each pixel is on or off in it. */
function idealCycle(plan: Plan, levels: Uint8Array, cycle: number): Float64Array {
  if (plan.gray.phases === 1) return Float64Array.from(levels);
  const slots = plan.sequence.slotsPerCycle;
  return integrateGlass(plan, goldenTrace(plan, levels, { firstSlot: cycle * slots, slots })).levels;
}

/**
 * Puts every cycle on the glass by itself. Each row must show exactly its old data or its new, never go back, and be new
 * by the end of its stage. Data that changed within a cycle would leave levels between off and on.
 */
export function followUpdates(plan: Plan, script: Script, electrodes: Electrodes): Motion {
  const { rows, columns } = plan.panel;
  const slots = plan.sequence.slotsPerCycle;
  const stages = Object.values(script.stages);
  const cycles = Array<Shown>(stages[0].cycles).fill("blank");
  // Without waiting for the host to flag a line, the controller may send it while the host is drawing it.
  const maySendHalfDrawn = lowPowerOf(plan).watchesBus || plan.gray.phases > 1;
  let fault = checkFill(plan, script, electrodes);
  for (const [index, stage] of [...stages.entries()].slice(1)) {
    const updated = new Set<number>();
    // Two grays may give a row the same dots in one cycle, which says nothing of which data it has.
    const surelyUpdated = new Set<number>();
    for (const cycle of upTo(stage.cycles).map((offset) => stage.firstCycle + offset)) {
      const volts = electrodes.volts.slice(cycle * slots, (cycle + 1) * slots).entries();
      const { levels } = integrateGlass(plan, sliceTrace(electrodes.trace, cycle * slots, slots), volts);
      const [before, after] = [stages[index - 1], stage].map((ideal) => idealCycle(plan, ideal.levels, cycle));
      const shows = (row: number, ...pictures: Float64Array[]): boolean =>
        levels
          .subarray(row * columns, (row + 1) * columns)
          .every((level, column) =>
            pictures.some((picture) => Math.abs(picture[row * columns + column] - level) < EXACT_LEVELS),
          );
      const mayBeOld = cycle < stage.firstCycle + stage.cycles - 1;
      let oldRows = 0;
      for (const row of upTo(rows)) {
        const isOld = shows(row, before);
        oldRows += Number(isOld);
        const isNew = shows(row, after);
        if (isNew && !isOld) surelyUpdated.add(row);
        if (isNew) updated.add(row);
        else if (!isOld && !(maySendHalfDrawn && shows(row, before, after)))
          fault ??= `In cycle ${cycle}, row ${row} showed neither its old data nor its new.`;
        else if (surelyUpdated.has(row) || !mayBeOld)
          fault ??= `In cycle ${cycle}, row ${row} still showed its old data.`;
      }
      cycles.push(updated.size === rows ? index : oldRows === rows ? index - 1 : "torn");
    }
  }
  return { cycles, faults: fault ? [fault] : [] };
}
