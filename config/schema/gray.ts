import { z } from "zod";
import { whole } from "./fields.js";

export const graySchema = z.strictObject({
  method: z
    .enum(["none", "frc", "frc-before-memory", "amplitude", "bit-planes", "overlap"])
    .default("frc")
    .describe("How gray is made."),
  bits: whole(1, 8).optional().describe("Gray depth of a column. Default: 4, or 1 for `none`."),
  levels: whole(2, 256)
    .optional()
    .describe("The number of grays. Frame rate control can make any number. Default: 2 to the power of `gray.bits`."),
  pattern: z
    .enum(["smooth", "table-3"])
    .default("smooth")
    .describe("Frame rate control: the pattern that shimmers least, or that of US 5,754,157 Table 3."),
  gamma: z
    .union([z.number().min(0.1).max(10), z.enum(["srgb"])])
    .optional()
    .describe(
      "Levels follow the input to this power. With `srgb` the input is sRGB, 8 bits unless set, and the glass's light follows it.",
    ),
  dither: z
    .boolean()
    .optional()
    .describe(
      "Ordered dither, 4×4, or 8×8 for `srgb`. Default: on for `srgb`, and when the input is deeper than the gray.",
    ),
  correction: z
    .boolean()
    .default(true)
    .describe("`amplitude`: the square-root correction. Turn it off only to see the crosstalk."),
  dacBits: whole(2, 20)
    .optional()
    .describe("`amplitude`: bits of a D/A word. Default: the fewest that keep every pixel within half a level."),
  scaling: z
    .enum(["both", "rows", "columns"])
    .default("both")
    .describe("`bit-planes`: the voltages that carry a plane's weight."),
  bias: z
    .boolean()
    .default(false)
    .describe(
      "`bit-planes`: a bias on the rows that are not selected, which holds every plane's off level at one voltage.",
    ),
  window: whole(2, 8).default(4).describe("`overlap`: k, the adjacent rows selected together."),
  precompensate: z.boolean().default(true).describe("`overlap`: sharpen the data against the window's blur."),
});
