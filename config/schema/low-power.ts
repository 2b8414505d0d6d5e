import { z } from "zod";

const hertz = z.number().min(1).max(1e9);

export const lowPowerSchema = z.strictObject({
  read: z
    .enum(["line", "group"])
    .default("line")
    .describe("What an X driver reads from its RAM at each line clock: one line, or the L lines of a group."),
  watchBus: z
    .boolean()
    .default(false)
    .describe("Adds `bus_write` and `bus_address`, on which the controller sees which lines the host changes."),
  scanStart: z
    .enum(["field", "carry"])
    .default("field")
    .describe("What tells the drivers that a scan starts: the controller's `field` pin, or the last Y driver's carry."),
  busBits: z.literal([8, 16, 32]).default(16).describe("The width of the host's video memory."),
  fastHz: hertz.optional().describe("The frequency of `fast_clk`. Default: the least that sends a line in time."),
  hostHz: hertz.default(10e6).describe("The frequency of `host_clk`, for the timing constraints."),
});
