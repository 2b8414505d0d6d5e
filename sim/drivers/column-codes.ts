/** Works back from the X drivers' switches to the codes that they stand for. */
import type { Trace } from "../../model/trace.js";
import type { Plan } from "../../plan/plan.js";
import type { Faults } from "../cosim/faults.js";
import { columnPorts, DISPLAY_ON, type Switches, TIME } from "./switches.js";

/** The code of each column, from the level or the tap that its switches select. */
export function readCodes(plan: Plan, switches: Switches, codes: Trace["codes"]): void {
  const isTree = plan.drivers?.selector === "taps";
  if (isTree) codes.fill(0);
  for (const [index, port] of columnPorts(plan).entries())
    for (const column of switches.closed(port)) codes[column] = isTree ? codes[column] + 2 ** index : index;
}

/** The code of each column in each slot, from the time that it spent at +Vc. `moves` are all the samples, in order. */
export function readPulseWidths(
  plan: Plan,
  moves: readonly Switches[],
  starts: Uint32Array,
  codesOf: (slot: number) => Trace["codes"],
  faults: Faults,
): void {
  const [, highPort] = columnPorts(plan);
  const timeOf = (move: number): number => moves[move]?.words(TIME)[0] ?? Number.POSITIVE_INFINITY;
  let first = 0;
  for (let slot = 0; slot + 1 < starts.length; slot++) {
    const [start, end, codes] = [starts[slot], starts[slot + 1], codesOf(slot)];
    while (timeOf(first + 1) <= start) first++;
    const highClocks = new Float64Array(codes.length);
    let isLit = true;
    for (let move = first; timeOf(move) < end; move++) {
      const clocks = Math.min(end, timeOf(move + 1)) - Math.max(start, timeOf(move));
      for (const column of moves[move].closed(highPort)) highClocks[column] += clocks;
      isLit &&= moves[move].words(DISPLAY_ON)[0] === 1;
    }
    const steps = highClocks.map((clocks) => (clocks * plan.gray.topCode) / (end - start));
    codes.set(steps.map(Math.round));
    const uneven = steps.findIndex((width) => !Number.isInteger(width));
    if (isLit && uneven >= 0) faults.add("a pulse did not last a whole number of steps", start, `column ${uneven}`);
  }
}
