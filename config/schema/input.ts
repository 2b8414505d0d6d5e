import { z } from "zod";
import { LARGEST_SIDE, positive, whole } from "./fields.js";

const level = z.enum(["high", "low"]).default("high");

export const inputSchema = z.strictObject({
  kind: z
    .enum(["video", "spi", "wishbone", "axi-stream", "picture"])
    .default("video")
    .describe(
      "Where the picture comes from: parallel video, ILI9341-style SPI, a Wishbone frame buffer, AXI4-Stream video, or a built-in picture.",
    ),
  bits: whole(1, 8).optional().describe("Bits of each color of an input pixel. Default: `gray.bits`."),
  frameHz: positive(1e5)
    .optional()
    .describe("Input frames a second. Default: 60, or the cycle rate when gray is made ahead of the memory."),
  vsync: level.describe("`video`: the active level of `pix_vsync`."),
  hsync: level.describe("`video`: the active level of `pix_hsync`. Lines are found from `pix_de`, so any will do."),
  de: level.describe("`video`: the active level of `pix_de`."),
  sourceWidth: whole(1, 2 * LARGEST_SIDE)
    .optional()
    .describe("Pixels in a source line. Default: `x` + the panel's width."),
  sourceHeight: whole(1, 2 * LARGEST_SIDE)
    .optional()
    .describe("Lines in a source frame. Default: `y` + the panel's height."),
  x: whole(0, LARGEST_SIDE).default(0).describe("Source pixels left of the panel."),
  y: whole(0, LARGEST_SIDE).default(0).describe("Source lines above the panel."),
  colorOrder: z
    .enum(["rgb", "rbg"])
    .optional()
    .describe(
      "`axi-stream`: the colors in `s_axis_tdata`, from the top. AMD's video cores send `rbg`. Default: `rgb`.",
    ),
  spiHz: positive(1e9)
    .optional()
    .describe("`spi`: the fastest `spi_sck`. Default: the most that the memory can take, up to 40 MHz."),
  madctl: whole(0, 255)
    .optional()
    .describe(
      "`spi`: the MADCTL value that is upright, with red as red. Default: 40 (0x28) on a landscape panel, else 72 (0x48), as ILI9341 libraries send.",
    ),
  file: z
    .string()
    .min(1)
    .optional()
    .describe("`picture`: the file to build in, from the config's folder. Default: the test card."),
});
