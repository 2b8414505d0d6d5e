import { expect, test } from "vitest";
import { synthesize } from "../../api/synthesize.js";
import { hasTool, tempFolder } from "../support/tools.js";
import { levelsAtRest } from "./rest.js";

const all = (level, names) => Object.fromEntries(names.split(" ").map((name) => [name, level]));
const panel = (activeLow) => ({ width: 64, height: 32, interface: "stn", activeLow });
const card = { gray: { method: "none" }, input: { kind: "picture" } };
const SCAN = all("0", "disp_on cl1 cl2 flm m d[0] d[3]");

const CASES = {
  "inverted supplies, with no PLL": [
    "upduino",
    { ...card, panel: panel(["lcd_en", "logic_en"]), clock: { hz: 12e6 }, power: { control: true } },
    { ...SCAN, ...all("1", "lcd_en logic_en") },
  ],
  "an SRAM, and inverted pins behind the guard": [
    "olimex-hx8k",
    { ...card, panel: panel(["lcd_en", "logic_en", "disp_on", "cl2"]), memory: { kind: "sram" }, power: {} },
    { ...SCAN, ...all("1", "lcd_en logic_en disp_on cl2 sram_ce_n sram_oe_n sram_we_n"), "sram_data[0]": "z" },
  ],
  VRAM: [
    "hx8k-breakout",
    { ...card, panel: panel([]), memory: { kind: "vram", pixelsPerWord: 8 }, power: {} },
    { ...SCAN, ...all("0", "lcd_en logic_en vram_sc"), ...all("1", "vram_ras_n vram_cas_n vram_we_n vram_dt_n") },
  ],
};

test.skipIf(!["iceunpack", "icebox_vlog", "iverilog"].every(hasTool)).each(Object.entries(CASES))(
  "the bitstream holds every pin at rest with no clock: %s",
  async (_, [board, config, expected]) => {
    const out = tempFolder();
    const result = await synthesize(config, { board, out });
    expect(result.problems).toEqual([]);
    expect(await levelsAtRest(out, result.package, Object.keys(expected))).toEqual(expected);
  },
);
