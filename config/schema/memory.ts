import { z } from "zod";
import { positive, whole } from "./fields.js";

export const MOST_PIXELS_PER_WORD = 64;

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

/** A wait between commands is kept in a register with a bit for each clock. */
function commandNs(usual: number): z.ZodDefault<z.ZodNumber> {
  return positive(1000).default(usual);
}

const sdramSchema = z.strictObject({
  dataBits: whole(8, 64).multipleOf(8).default(16).describe("Data pins."),
  bankBits: whole(1, 2).default(2).describe("Bank address pins."),
  rowBits: whole(11, 14).default(13).describe("Bits of a row address, and so the address pins."),
  columnBits: whole(2, 10).default(9).describe("Bits of a column address."),
  casLatency: whole(2, 3).default(2).describe("The clocks from READ to data that the chip needs at `clock.hz`."),
  accessNs: commandNs(6).describe("tAC: from a clock edge to data. With the pads' delays it must fit in one clock."),
  rasToCasNs: commandNs(20).describe("tRCD: from ACTIVE to READ or WRITE."),
  prechargeNs: commandNs(20).describe("tRP: from PRECHARGE to the next command."),
  rasNs: commandNs(44).describe("tRAS: the least time from ACTIVE to PRECHARGE."),
  cycleNs: commandNs(66).describe("tRC: from one ACTIVE to the next."),
  writeRecoveryNs: commandNs(15).describe("tWR: from WRITE to PRECHARGE. Two clocks are left at least."),
  refreshCycleNs: commandNs(66).describe("tRFC: from AUTO REFRESH to the next command."),
  refreshMs: positive(1e4).default(64).describe("Every row is refreshed within this time."),
  refreshCommands: whole(1, 65536)
    .optional()
    .describe("The AUTO REFRESH commands that it needs in `refreshMs`. Default: 2 to the power `rowBits`."),
  powerUpUs: positive(1e4).default(200).describe("The pause, with a running clock, before the first command."),
});

export const memorySchema = z.strictObject({
  kind: z
    .enum(["bram", "spram", "sram", "vram", "sdram", "none"])
    .default("bram")
    .describe(
      "What holds the frame: block RAM, an iCE40 UP5K's single-port RAM, an asynchronous SRAM, VRAM, or SDRAM. `none` stores nothing, and shows only the built-in test card.",
    ),
  pixelsPerWord: whole(1, MOST_PIXELS_PER_WORD)
    .optional()
    .describe(
      "K: pixels in a memory word. Default: the first of 4, 8, 16 and 32 that is fast enough or, behind a line buffer, one that fills the memory's width.",
    ),
  lineBuffer: z
    .boolean()
    .optional()
    .describe(
      "Packs words into the memory's real width, and sends each slot from a line buffer. Default: only if the design needs it.",
    ),
  buffers: whole(1, 3)
    .optional()
    .describe(
      "Frames held. With 2 or 3, every cycle shows exactly one input frame. Default: 1, or 3 when gray is made ahead of the memory.",
    ),
  sram: sramSchema
    .prefault({})
    .describe("`sram`: the chip, from its data sheet. Without `board`, add the pads' delays to its times."),
  vram: vramSchema
    .prefault({})
    .describe("`vram`: the chips, from their data sheet. Without `board`, add the pads' delays to their times."),
  sdram: sdramSchema
    .prefault({})
    .describe("`sdram`: the chip, from its data sheet. Default: the board's, or an MT48LC16M16A2-75."),
});
