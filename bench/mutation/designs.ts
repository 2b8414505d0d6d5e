import type { ConfigInput } from "../../config/schema.js";

const panel = { width: 22, height: 14 };
const clock = { hz: 250e3 };

/** Between them: both column paths, FRC, amplitude modulation, a module, buffers, dither and the power sequence. */
export const MUTATED_DESIGNS: readonly ConfigInput[] = [
  { name: "counters_frc", panel, clock, drive: { lines: 3, columnPath: "counters" }, gray: { bits: 3 } },
  {
    name: "transposer_frc_color",
    panel: { ...panel, color: "rgb" },
    clock,
    drive: { lines: 4, columnPath: "transposer" },
    gray: { bits: 2 },
    input: { bits: 4 },
    memory: { buffers: 2 },
  },
  { name: "amplitude", panel, clock, drive: { lines: 3 }, gray: { method: "amplitude", bits: 4 } },
  {
    name: "stn_dual_power",
    panel: { ...panel, interface: "stn", scan: "dual", blankLines: 1 },
    clock: { hz: 50e3 },
    drive: { inversion: 3 },
    gray: { bits: 2 },
    power: { logicMs: 2, signalsMs: 3, lcdMs: 4, control: true },
  },
];
