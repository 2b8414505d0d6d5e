import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeSynthesis } from "../../api/synthesis-folder.js";
import { findBoard } from "../../boards/index.js";
import { elaborateController } from "../../generators/design.js";
import { writeOutputFolder } from "../../output/folder.js";
import { loadPlan } from "../../plan/load.js";
import { buildForBoard } from "../../synth/boards/build.js";
import { renderTemplate } from "../../toolchain/templates.js";
import { tempFolder } from "../support/tools.js";

/** Where version 0.1.0 put icebreaker-stn's signals. */
const RELEASED = {
  ...{ data_lost: 43, "d[0]": 38, "d[1]": 34, "d[2]": 31, "d[3]": 42, cl2: 36, cl1: 32, flm: 28, m: 27 },
  ...{ disp_on: 25, logic_en: 21, lcd_en: 19, spi_cs_n: 3, spi_mosi: 48, spi_dc: 46, spi_sck: 44 },
};
const labelOf = (pin) => findBoard("icebreaker").pins.find(({ fpgaPin }) => +fpgaPin === pin).headerPin;
const RELEASED_FILE = [
  "# Pins and clocks (in MHz), for nextpnr-ice40.",
  "set_io clk 35",
  ...Object.entries(RELEASED).map(([signal, pin]) => `set_io ${signal} ${pin} # ${labelOf(pin)}`),
  "set_frequency pll_clk 30",
].join("\n");

const design = elaborateController(loadPlan("icebreaker-stn"));

async function releasedFolder() {
  const out = tempFolder();
  await writeOutputFolder(out, "synth", { "icebreaker_stn.bin": "old", "board/icebreaker_stn.pcf": RELEASED_FILE });
  return out;
}

/** All that `synth` does but run the tools. */
function build(out, { pcf, ok = true } = {}) {
  const text = pcf && readFileSync(pcf, "utf8");
  const { report, pins } = buildForBoard(design, { clk: 30e6, spi_sck: 40e6 }, { board: "icebreaker", pcf: text });
  const files = { "board/lcd.pcf": renderTemplate("synth/pins.pcf", { pins }), ...(ok && { "lcd.bin": "new" }) };
  return writeSynthesis({ board: report, files }, { out, board: findBoard("icebreaker"), pcf });
}

const changes = ({ board }) => board.warnings.filter((warning) => warning.startsWith("Since the last build"));

test("each wire that has moved is named once, and the advice brings the old wiring back, as often as it is followed", async () => {
  const out = await releasedFolder();
  const moved = await build(out);
  expect(changes(moved)).toHaveLength(12);
  expect(changes(moved)[1]).toMatch(/lcd_en has moved from PMOD 2 pin 4 to PMOD 1B pin 2, where d\[0\] was\.$/);
  const [, pcf] = /build again with --pcf (.*)/.exec(moved.board.warnings[12]);
  expect(changes(await build(out))).toEqual([]);
  for (const count of [12, 0]) {
    const kept = await build(out, { pcf });
    expect(changes(kept)).toHaveLength(count);
    expect(Object.fromEntries(kept.board.wiring.map(({ signal, fpgaPin }) => [signal, +fpgaPin]))).toEqual(RELEASED);
    expect(kept.board.warnings).toContainEqual(
      expect.stringMatching(/^lcd_en is on PMOD 2 pin 4, which a push button/),
    );
  }
  expect(readFileSync(join(out, "earlier-wiring-1.pcf"), "utf8")).toBe(RELEASED_FILE);
});

test("runs that give no bitstream do not lose the wiring of the last one", async () => {
  const out = await releasedFolder();
  await build(out, { ok: false });
  await writeSynthesis({ files: { "logs/yosys.log": "" } }, { out });
  expect(changes(await build(out))).toHaveLength(12);
});
