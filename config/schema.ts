import { z } from "zod";
import { driveSchema } from "./schema/drive.js";
import { driversSchema } from "./schema/drivers.js";
import { graySchema } from "./schema/gray.js";
import { inputSchema } from "./schema/input.js";
import { lowPowerSchema } from "./schema/low-power.js";
import { memorySchema } from "./schema/memory.js";
import { glassSchema, panelSchema, powerSchema } from "./schema/panel.js";

export const configSchema = z.strictObject({
  $schema: z.string().optional().describe("The JSON Schema, for editors."),
  name: z
    .string()
    .regex(/^[A-Za-z]\w{0,63}$/, "must be a Verilog name: a letter, then up to 63 letters, digits or _")
    .default("panel_controller")
    .describe("The top module."),
  board: z
    .string()
    .optional()
    .describe(
      "The FPGA board, as `orthoscan boards` names it. The plan then chooses the memory and clock that are left open.",
    ),
  panel: panelSchema.describe("The glass and its drivers."),
  drive: driveSchema.prefault({}).describe("How rows are selected."),
  gray: graySchema.prefault({}).describe("Gray levels."),
  input: inputSchema.prefault({}).describe("The picture's source."),
  memory: memorySchema.prefault({}).describe("The frame memory."),
  clock: z
    .strictObject({ hz: z.number().min(1).max(1e9).default(48e6).describe("The frequency of `clk`.") })
    .prefault({})
    .describe("The controller's clock."),
  power: powerSchema.optional().describe("If present, adds the timed supply enables `logic_en` and `lcd_en`."),
  drivers: driversSchema.optional().describe("If present, X and Y drivers are generated and simulated too."),
  lowPower: lowPowerSchema
    .optional()
    .describe(
      "If present, the design is a low-power module: the X drivers hold the frame, and get only changed lines.",
    ),
  glass: glassSchema.prefault({}).describe("The liquid crystal."),
});

/** A config as a user writes it. */
export type ConfigInput = z.input<typeof configSchema>;

/** A config that has passed the schema. Defaults that depend on other keys are the plan's to fill. */
export type Config = z.output<typeof configSchema>;
