import { z } from "zod";
import { positive, whole } from "./fields.js";

export const MOST_LINES = 32;
const MOST_VECTORS = 4096;

const codeNames = z.enum(["hadamard", "inversion", "binary", "gray", "random", "equalized"]);
const matrix = z.array(z.array(z.number()).min(1).max(MOST_VECTORS)).min(1);

export const driveSchema = z.strictObject({
  lines: whole(1, MOST_LINES)
    .optional()
    .describe("L: rows selected at once. Default: 7, or what the interface, gray method or matrix needs."),
  code: z
    .union([codeNames, matrix])
    .default("hadamard")
    .describe("The selection code: a name, or orthogonal rows of 1 and -1."),
  seed: whole(0, 2 ** 32 - 1)
    .default(1)
    .describe("Sets the order of the `random` code."),
  refreshHz: positive(1e5)
    .optional()
    .describe("Cycles a second. Default: 150 (75 for `stn`), or the most from 50 up that the design reaches."),
  vectorsPerVisit: z
    .union([whole(1, MOST_VECTORS), z.enum(["all"]), z.array(whole(1, MOST_VECTORS)).min(1)])
    .optional()
    // The plan fills the default in, because it has one exception.
    .meta({ default: 1 })
    .describe(
      "Vectors that a group gets before the next group: 1 is dispersed, `all` is continuous. The last scan takes what is left; a list such as `[3, 3, 2]` gives each scan's own. A scan in step with its input takes `all` by default.",
    ),
  shiftEvery: whole(0, 4096)
    .default(0)
    .describe("The sequence of vectors starts one later every this many groups. 0: never."),
  rotateRows: z.boolean().default(false).describe("Each row takes the next row's code from cycle to cycle."),
  groups: z
    .enum(["adjacent", "interleaved"])
    .default("adjacent")
    .describe("`interleaved`: of G groups, group g has rows g, g + G, g + 2G, …"),
  dummyRows: whole(0, MOST_LINES - 1)
    .default(0)
    .describe("Of each group's L rows, how many are not on the glass."),
  lastGroup: z
    .enum(["full", "parity"])
    .default("full")
    .describe("A short group is filled with dummy rows up to L, or only to the parity of L."),
  virtualRow: z.boolean().default(false).describe("With 3 lines, adds a virtual row that leaves 2 column levels."),
  inversion: z
    .union([z.enum(["cycle", "gray-period", "none"]), whole(1, 4096)])
    .optional()
    .describe(
      "When polarity flips; a number is every so many slots. Default: `cycle`, or `none` for a code that holds its own negatives.",
    ),
  voltageRatio: z
    .number()
    .min(0.05)
    .max(100)
    .optional()
    .describe(
      "Vr/Vc, where the drivers fix it: 14 for a module with a bias of 1/15. Default: the best, √N/L for on/off drive.",
    ),
  columnPath: z
    .enum(["counters", "transposer"])
    .optional()
    .describe("How codes are computed. Default: `counters`, the smaller, or `transposer` under amplitude modulation."),
});
