import { z } from "zod";
import { positive, whole } from "./fields.js";

export const MOST_PIXELS_PER_WORD = 32;

function nanoseconds(usual: number): z.ZodDefault<z.ZodNumber> {
  return positive(1e6).default(usual);
}

const sramSchema = z.strictObject({
  dataBits: whole(1, 128).default(16).describe("Data pins. A wider word takes several accesses."),
  addressBits: whole(1, 32).optional().describe("Address pins. Default: as many as the frame needs."),
  accessNs: nanoseconds(30).describe("The shortest read or write cycle, and the time from address or OE to data."),
  writePulseNs: nanoseconds(20).describe("The least time that WE is low, with the data steady."),
  releaseNs: nanoseconds(10).describe("From OE's rise until the chip lets go of the data pins."),
});

const vramSchema = z.strictObject({
  split: z
    .enum(["none", "color", "plane"])
    .default("none")
    .describe("Gives each color, or each bit plane, chips of its own."),
  sharedHalves: z
    .boolean()
    .default(false)
    .describe("Under dual scan both halves lie in the same chips, and are read in turn."),
  dataBits: whole(1, 64).default(16).describe("The width of one chip."),
  rowBits: whole(1, 12).default(9).describe("Bits of a row address."),
  columnBits: whole(1, 12).default(9).describe("Bits of a column address."),
  serialBits: whole(1, 12)
    .optional()
    .describe("The serial register holds 2 to this power words. Default: 8, or `columnBits` if that is less."),
  cycleNs: nanoseconds(150).describe("From one fall of RAS to the next."),
  rasNs: nanoseconds(80).describe("The least time that RAS is low, and the time from its fall to data."),
  prechargeNs: nanoseconds(60).describe("The least time that RAS is high."),
  rasToCasNs: nanoseconds(20).describe("From RAS's fall to CAS's."),
  casNs: nanoseconds(20).describe("The least time that CAS is low, and the time from its fall to data."),
  setupNs: nanoseconds(10).describe("The other pins are steady this long before RAS or CAS falls."),
  holdNs: nanoseconds(15).describe("They stay steady this long after it."),
  serialNs: nanoseconds(30).describe("The serial clock's shortest period, and the time from its rise to data."),
  refreshMs: positive(1e4).default(8).describe("Every row is refreshed within this time."),
});

export const memorySchema = z.strictObject({
  kind: z
    .enum(["bram", "spram", "sram", "vram"])
    .default("bram")
    .describe("What holds the frame: block RAM, an iCE40 UP5K's single-port RAM, an asynchronous SRAM, or VRAM."),
  pixelsPerWord: whole(1, MOST_PIXELS_PER_WORD)
    .optional()
    .describe("K: pixels in a memory word. Default: the first of 4, 8, 16 and 32 that is fast enough."),
  buffers: whole(1, 3)
    .optional()
    .describe(
      "Frames held. With 2 or 3, every cycle shows exactly one input frame. Default: 1, or 3 when gray is made ahead of the memory.",
    ),
  sram: sramSchema.prefault({}).describe("`sram`: the chip, from its data sheet. Add the board's delays to its times."),
  vram: vramSchema
    .prefault({})
    .describe("`vram`: the chips, from their data sheet. Add the board's delays to their times."),
});
