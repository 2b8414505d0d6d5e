import { expect, test } from "vitest";
import { InputError } from "../../config/errors.js";
import { elaborateController } from "../../generators/design.js";
import { elaborate } from "../../hdl/index.js";
import { loadPlan } from "../../plan/load.js";
import { buildForBoard } from "../../synth/boards/build.js";
import { panelOf } from "../../synth/controller-needs.js";
import { synthesize } from "../../synth/index.js";
import { portsSharingComment, portsWithoutComment } from "../hdl/port-comments.js";
import { Bridge } from "./circuits.js";

const design = elaborate(new Bridge());
const clocks = { clk: 48e6, spi_sck: 20e6 };
const PINS = { clk: 35, spi_sck: 2, spi_cs_n: 3, spi_mosi: 4, cl1: 6, "sram_data[0]": 9, "sram_data[1]": 10 };
const pinFile = (pins) =>
  [...Object.entries(pins), ...[0, 1, 2, 3].map((bit) => [`d[${bit}]`, 25 + bit])]
    .map(([signal, pin]) => `set_io -nowarn\t${signal}  ${pin} # a comment`)
    .join("\r\n");
const own = (pcf) => ({ pcf, device: "up5k", oscillatorHz: 12e6 });

test("the PLL is left out if the oscillator will do", () => {
  const { report, files } = buildForBoard(design, { clk: 12e6 }, { board: "iCEBreaker" });
  expect(report).toMatchObject({ clockHz: 12e6, pll: undefined });
  expect(files["board/bridge_board.v"]).not.toContain("SB_PLL40");
});

test("the UPduino's table warns of its silkscreen", () => {
  expect(buildForBoard(design, clocks, { board: "upduino" }).report.warnings[0]).toMatch(/swaps GND and 12 MHz/);
});

test("a pin file with a board moves what it names, and no new signal takes a pin that it names", () => {
  const pcf = "set_io clk 35\nset_io -pullup yes button_n 10\nset_io cl1 19\nset_io gone 46";
  const { wiring, warnings } = buildForBoard(design, clocks, { board: "icebreaker", pcf }).report;
  expect(wiring).toContainEqual({ signal: "cl1", direction: "output", fpgaPin: "19", headerPin: "PMOD 2 pin 4" });
  expect(wiring).toHaveLength(10);
  expect(wiring.map((wire) => wire.fpgaPin)).not.toContain("46");
  expect(warnings[0]).toMatch(/^cl1 is on PMOD 2 pin 4, which a push button .* can short/);
});

test("an input may be on a PLL's pad if no PLL is used, or another is free", () => {
  const onPad = { ...own(pinFile({ ...PINS, clk: 21, spi_mosi: 49 })), device: "hx1k" };
  expect(buildForBoard(design, { clk: 12e6 }, onPad).report.pll).toBeUndefined();
  expect(buildForBoard(design, clocks, { ...onPad, device: "hx4k" }).report.pll).toBeDefined();
});

test("a pin file may be a whole board's, saved on Windows", () => {
  const pcf = `\uFEFF# My board\r\nset_io LED 35\r\n${pinFile(PINS)}`;
  const { report } = buildForBoard(design, clocks, own(pcf));
  expect(report.wiring).toContainEqual({ signal: "d[3]", direction: "output", fpgaPin: "28", headerPin: null });
  expect(report.wiring).toHaveLength(11);
});

test.each([
  [{ board: "icestick" }, /icebreaker, hx8k-breakout, upduino/],
  [{ board: "constructor" }, /no board/],
  [{ device: "ecp5" }, /hx8k, .*up5k/],
  [{ device: "up5k", package: "ct256" }, /Choose from: sg48/],
  [{ board: "icebreaker", device: "hx8k" }, /has an up5k/],
  [{ board: "icebreaker", pcf: "set_io clk 20" }, /oscillator of the iCEBreaker is on pin 35/],
  [{ board: "icebreaker", pcf: "set_io cl1 35" }, /cl1 cannot go on pin 35: the oscillator/],
  [{ board: "icebreaker", pcf: "set_io cl1 10" }, /cl1 cannot go on pin 10: the button .* would short it/],
  [{ board: "icebreaker", oscillatorHz: 25e6 }, /has a 12 MHz oscillator/],
  [{ board: "icebreaker", pcf: "", pins: {} }, /not both/],
  [{ board: "icebreaker", pins: { led: 11 } }, /no port "led" .* It has clk, spi_sck/],
  [{ board: "icebreaker", pins: { d: 11 } }, /d has a width of 4/],
  [{ board: "icebreaker", pins: { cl1: "PMOD 9" } }, /such as "PMOD 1B pin 1"/],
  [{ board: "icebreaker", pins: { cl1: "pmod 1b pin 1", spi_mosi: 43 } }, /cl1 and spi_mosi are both on pin 43/],
  [{ board: "icebreaker", pins: { spi_mosi: { pin: 43, pull: "down" } } }, /cannot pull spi_mosi down/],
  [
    { ...own(pinFile(PINS)), device: "hx1k", package: "vq100" },
    /no PLL in its vq100 package.* Set the clock to 12 MHz/,
  ],
  [
    { ...own(pinFile({ ...PINS, clk: 21, spi_mosi: 49 })), device: "hx1k" },
    /spi_mosi is on pin 49, whose input the PLL/,
  ],
  [{ board: "icebreaker", clocks: { clk: 14e6 } }, /12 MHz or 16.125 MHz/],
  [{ board: "icebreaker", design: elaborate(new Bridge(20)) }, /needs 26 pins and the iCEBreaker has 24/],
  [{ pcf: pinFile(PINS) }, /needs the device/],
  [own(pinFile({ ...PINS, cl1: undefined }).replace(/.*undefined.*/, "")), /no pin for cl1:/],
  [own(pinFile({ ...PINS, cl1: 2 })), /Line 5 .* cl1 on pin 2, but spi_sck/],
  [own("LOCATE COMP clk SITE 35;"), /Line 1 .*set_io/],
  [{ seed: 1.5 }, /whole number/],
  [{ clocks: { "clk 1\nset_io": 1 } }, /cannot name a clock/],
  [{ design: { top: "a; shell", files: {} } }, /cannot name a top module/],
])("refusal %# names its cause", async (options, message) => {
  const error = await synthesize({ design, clocks, ...options }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test.each([
  ["icebreaker-stn", "icebreaker", ["spi_cs_n"]],
  ["low-power-mono", "olimex-hx8k", []],
])("the top module of %s comments every port, and pulls the host's active-low inputs up", (preset, board, pulled) => {
  const plan = loadPlan(preset);
  const { files, pins } = buildForBoard(elaborateController(plan), { clk: 30e6 }, { board, panel: panelOf(plan) });
  expect([...portsWithoutComment(files), ...portsSharingComment(files)]).toEqual([]);
  expect(pins.filter(({ pull }) => pull === "up").map(({ signal }) => signal)).toEqual(["button_n", ...pulled]);
});
