/** A self-checking testbench of the whole low-power module, which needs only a Verilog simulator. */
import type { Design } from "../../hdl/index.js";
import { driverVolts } from "../../model/drivers.js";
import { goldenTrace } from "../../model/golden.js";
import { grayLevels, inputValues } from "../../model/levels.js";
import type { Picture } from "../../model/picture.js";
import { lowPowerOf } from "../../plan/low-power.js";
import type { Plan } from "../../plan/plan.js";
import { renderTemplate } from "../../toolchain/templates.js";
import { columnPorts } from "../drivers/switches.js";
import { hexRows, slotsToCompare, standalonePlayer } from "../standalone-player.js";
import { RESET_CLOCKS } from "../stimulus/stimulus.js";
import { buildBench, clockRuns } from "./harness.js";
import { writeFirstPicture } from "./script.js";

const ROW_STATES = { plus: 1, minus: 2 } as const;

/** The files of the `testbench` folder, for one picture. `module` is the controller with its drivers. */
export function lowPowerTestbench(plan: Plan, module: Design, picture: Picture): Record<string, string | Uint8Array> {
  const { name, panel, gray, sequence, schedule } = plan;
  const levels = grayLevels(plan, inputValues(plan, picture));
  const host = writeFirstPicture(plan, levels);
  const { harness, bench } = buildBench(plan, module);
  const player = standalonePlayer(name, harness, bench.clocks, clockRuns(plan, host));

  const [firstSlot, slots] = [host.cycles * sequence.slotsPerCycle, slotsToCompare(sequence, panel.columns)];
  const golden = goldenTrace(plan, levels, { firstSlot, slots });
  const rowStates = new Uint32Array(slots * panel.rows);
  for (const [slot, { selected }] of driverVolts(plan, golden))
    for (const { row, volts } of selected)
      rowStates[slot * panel.rows + row] = ROW_STATES[volts > 0 ? "plus" : "minus"];

  const testbench = renderTemplate("testbench/low-power.v", {
    ...{ ...player.text, firstSlot, slots, columns: panel.columns, rows: panel.rows },
    ticksPerSlot: lowPowerOf(plan).ticksPerSlot,
    topCode: gray.topCode,
    levelPorts: columnPorts(plan),
    resetClocks: RESET_CLOCKS,
    lastClock: RESET_CLOCKS + (firstSlot + slots + 3) * schedule.slotClocks,
  });
  return {
    ...bench.sources,
    [`${name}_tb.v`]: testbench,
    ...player.tapeFiles,
    "expected_columns.hex": hexRows(Uint32Array.from(golden.codes), 1, 2),
    "expected_rows.hex": hexRows(rowStates, 1, 1),
  };
}
