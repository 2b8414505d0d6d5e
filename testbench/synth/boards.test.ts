import { describe, expect, test } from "vitest";
import { InputError } from "../../config/errors.js";
import { elaborate } from "../../hdl/index.js";
import { buildForBoard } from "../../synth/boards/build.js";
import { clockSource } from "../../synth/boards/pll.js";
import { synthesize } from "../../synth/index.js";
import { runIce40Tool } from "../../toolchain/nextpnr.js";
import { Bridge } from "./circuits.js";

const design = elaborate(new Bridge());
const clocks = { clk: 48e6, spi_sck: 20e6 };
const PINS = { clk: 35, spi_sck: 2, spi_cs_n: 3, spi_mosi: 4, cl1: 6, "sram_data[0]": 9, "sram_data[1]": 10 };
const pinFile = (pins) =>
  [...Object.entries(pins), ...[0, 1, 2, 3].map((bit) => [`d[${bit}]`, 25 + bit])]
    .map(([signal, pin]) => `set_io -nowarn\t${signal}  ${pin} # a comment`)
    .join("\r\n");
const own = (pcf) => ({ pcf, device: "up5k", oscillatorHz: 12e6 });

describe("the PLL", () => {
  test.each([
    [12, 48],
    [12, 25.175],
    [100, 65],
    [25, 150],
  ])("from %d MHz to %d MHz is set as icepll sets it", async (from, to) => {
    const { log } = await runIce40Tool({ command: "icepll", args: ["-i", `${from}`, "-o", `${to}`], files: {} });
    const { hz, pll } = clockSource(from * 1e6, to * 1e6);
    expect(log).toContain(`${(hz / 1e6).toFixed(3)} MHz (achieved)`);
    for (const [name, value] of Object.entries(pll)) expect(log).toMatch(new RegExp(`${name}: +${value} `));
  });

  test("is left out if the oscillator will do", () => {
    const { report, files } = buildForBoard(design, { clk: 12e6 }, { board: "icebreaker" });
    expect(report).toMatchObject({ clockHz: 12e6, pll: undefined });
    expect(files["board/bridge_board.v"]).not.toContain("SB_PLL40");
  });
});

test("the panel is wired from the first header, and the host's clock to a global pin", () => {
  const { wiring, warnings } = buildForBoard(design, clocks, { board: "iCEBreaker" }).report;
  expect(wiring.map((wire) => Object.values(wire).join(" | "))).toEqual([
    "d[0] | output | PMOD 1B pin 1 | 43",
    "d[1] | output | PMOD 1B pin 2 | 38",
    "d[2] | output | PMOD 1B pin 3 | 34",
    "d[3] | output | PMOD 1B pin 4 | 31",
    "cl1 | output | PMOD 1B pin 7 | 42",
    "sram_data[0] | inout | PMOD 1B pin 8 | 36",
    "sram_data[1] | inout | PMOD 1B pin 9 | 32",
    "spi_cs_n | input | PMOD 1A pin 8 | 48",
    "spi_mosi | input | PMOD 1A pin 9 | 46",
    "spi_sck | input | PMOD 1A pin 10 | 44",
  ]);
  expect(warnings.join(" ")).toMatch(/3\.3 V.*5 V.*LCD supply/);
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
  [{ board: "icebreaker", ...own("") }, /not both/],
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
