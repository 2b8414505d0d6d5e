import { z } from "zod";
import { whole } from "./fields.js";

const MOST_OUTPUTS = 1024;

export const driversSchema = z.strictObject({
  columnOutputs: whole(1, MOST_OUTPUTS)
    .optional()
    .describe("Outputs of one X (column) driver. Default: 160, or fewer if the panel needs fewer."),
  rowOutputs: whole(1, MOST_OUTPUTS)
    .optional()
    .describe("Outputs of one Y (row) driver. Default: 120, or fewer if the panel needs fewer."),
});
