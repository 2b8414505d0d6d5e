import { z } from "zod";
import { LARGEST_SIDE, positive, whole } from "./fields.js";

const level = z.enum(["high", "low"]).default("high");

export const inputSchema = z.strictObject({
  kind: z
    .enum(["video", "spi", "wishbone", "axi-stream", "picture"])
    .default("video")
    .describe(
      "Where the picture comes from: parallel video, the SPI commands of a TFT controller, a Wishbone frame buffer, AXI4-Stream video, or a built-in picture.",
    ),
  bits: whole(1, 8).optional().describe("Bits of each color of an input pixel. Default: `gray.bits`."),
  frameHz: positive(1e5)
    .optional()
    .describe("Input frames a second. Default: 60, or the cycle rate when gray is made ahead of the memory."),
  vsync: level.describe("`video`: the active level of `pix_vsync`."),
  hsync: level.describe("`video`: the active level of `pix_hsync`. It matters only if `de` is `none`."),
  de: z
    .enum(["high", "low", "none"])
    .default("high")
    .describe(
      "`video`: the active level of `pix_de`. With `none` there is no such pin, and `x` and `y` count from the syncs.",
    ),
  format: z
    .enum(["gray", "rgb", "rgb565", "rgb332"])
    .optional()
    .describe(
      "`video`, `axi-stream`: the source's pixels. `gray` and `rgb` have `bits` for each color. Default: as the panel.",
    ),
  reduce: z.literal([1, 2]).optional().describe("`video`: 2 shows the mean of each 2×2 source pixels. Default: 1."),
  sourceWidth: whole(1, 2 * LARGEST_SIDE)
    .optional()
    .describe(
      "Pixels in a source line; with `de` none, those from `x` on. Default: enough to fill the panel. For `spi` with an offset, the chip's width.",
    ),
  sourceHeight: whole(1, 2 * LARGEST_SIDE)
    .optional()
    .describe(
      "Lines in a source frame; with `de` none, those from `y` on. Default: enough to fill the panel. For `spi` with an offset, the chip's height.",
    ),
  x: whole(0, LARGEST_SIDE).default(0).describe("Source pixels left of the panel."),
  y: whole(0, LARGEST_SIDE).default(0).describe("Source lines above the panel."),
  left: whole(0, LARGEST_SIDE)
    .optional()
    .describe("`video`: panel pixels left of the source. Default: it is centered."),
  top: whole(0, LARGEST_SIDE).optional().describe("`video`: panel rows above the source. Default: it is centered."),
  colorOrder: z
    .enum(["rgb", "rbg"])
    .optional()
    .describe(
      "`axi-stream`: the colors in `s_axis_tdata`, from the top. AMD's video cores send `rbg`. Default: `rgb`.",
    ),
  spiHz: positive(1e9)
    .optional()
    .describe("`spi`: the fastest `spi_sck`. Default: the most that the memory can take, up to 40 MHz."),
  chip: z
    .enum(["ili9341", "st7789"])
    .optional()
    .describe("`spi`: the TFT controller that the host's library is set up for. Default: `ili9341`."),
  madctl: whole(0, 255)
    .optional()
    .describe(
      "`spi`: the MADCTL value that is upright, with red as red. Default: that of the chip's usual modules. If it is set and `chip` is not, the commands B6 and F6 are ignored.",
    ),
  scroll: z
    .boolean()
    .optional()
    .describe("`spi`: false leaves out vertical scrolling, which saves logic. Default: true."),
  resetPin: z.boolean().optional().describe("`spi`: adds the input `spi_rst_n`, which acts as a software reset."),
  miso: z.boolean().optional().describe("`spi`: adds the output `spi_miso`, to read pixels, the ID and the status."),
  file: z
    .string()
    .min(1)
    .optional()
    .describe("`picture`: the file to build in, from the config's folder. Default: the test card."),
});
