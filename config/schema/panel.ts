import { z } from "zod";
import { LARGEST_SIDE, nonNegative, positive, whole } from "./fields.js";

const nanoseconds = nonNegative(1e6).default(0);

const timingSchema = z.strictObject({
  maxShiftHz: positive(1e9).optional().describe("The fastest shift clock that the column drivers take."),
  shiftPulseNs: nanoseconds.describe("The least time that the shift clock is high, and low."),
  linePulseNs: nanoseconds.describe("The least time that the line clock is high."),
  setupNs: nanoseconds.describe("Data, frame mark and polarity are steady this long before a falling edge."),
  holdNs: nanoseconds.describe("They stay steady this long after it."),
  shiftToLineNs: nanoseconds.describe("From the shift clock's last fall to the line clock's rise."),
  lineToShiftNs: nanoseconds.describe("From the line clock's fall to the shift clock's first rise."),
});

export const panelSchema = z.strictObject({
  width: whole(1, LARGEST_SIDE).describe("Pixels in a row."),
  height: whole(1, LARGEST_SIDE).describe("Rows."),
  color: z.enum(["mono", "rgb"]).default("mono").describe("An RGB pixel is three columns."),
  scan: z.enum(["single", "dual"]).default("single").describe("Dual scan drives the two halves at once."),
  interface: z
    .enum(["mls", "stn"])
    .default("mls")
    .describe("`mls`: multi-line row and column drivers. `stn`: an ordinary module, one line at a time."),
  rotate: z.literal([0, 180]).default(0).describe("180 turns the picture, for a panel that is mounted upside down."),
  lanes: whole(1, 96).optional().describe("Column codes in a bus word. Default: 4, or 8 for a color `stn` module."),
  blankLines: whole(0, 256).default(0).describe("Steps after the last group in which no row is selected."),
  activeLow: z.array(z.string()).default([]).describe("Panel pins to invert, by name."),
  timing: timingSchema.prefault({}).describe("The drivers' limits, from their data sheet. Simulation checks them."),
});

export const powerSchema = z.strictObject({
  logicMs: nonNegative(10_000).default(20).describe("From `logic_en` to the first signals."),
  signalsMs: nonNegative(10_000).default(20).describe("From the first signals to `lcd_en`."),
  lcdMs: nonNegative(10_000).default(20).describe("From `lcd_en` to `disp_on`."),
  control: z.boolean().default(false).describe("Adds the input `power_on`. When it falls, the steps run in reverse."),
});

export const glassSchema = z.strictObject({
  thresholdVolts: positive(100)
    .default(2)
    .describe("The RMS voltage of an off pixel. All drive voltages scale with it."),
  responseMs: positive(10_000)
    .default(150)
    .describe("The liquid crystal's response time, for contrast, flicker and tone."),
  electrodes: z
    .strictObject({
      rowOhms: positive(1e7).optional().describe("A row's driver and electrode, in series. Default: 2400."),
      columnOhms: positive(1e7).optional().describe("A column's driver and electrode, in series. Default: 2200."),
      dotPicofarads: positive(1e4)
        .optional()
        .describe("Where a row crosses a column. Default: 1.3, or a third of that for color."),
    })
    .optional()
    .describe("The RC network behind shadows. If present, `sim` draws them in `seen.png` and `shadow.png`."),
});
