import { expect, test } from "vitest";
import { nearestClock } from "../../boards/clock.js";
import { device } from "../../boards/devices.js";
import { NEXTPNR_ICE40_PACKAGE, runProgram } from "../../toolchain/nextpnr.js";
import { hasTool } from "../support/tools.js";

const clock = (chip, from, to) => nearestClock({ device: chip, oscillator: { hz: from * 1e6 } }, to * 1e6);
const logOf = async (program, args) => (await runProgram(program, { args: args.map(String), files: {} })).log;

test.each([
  [12, 48],
  [12, 25.175],
  [100, 65],
  [25, 150],
])("an iCE40's PLL from %d MHz to %d MHz is set as icepll sets it", async (from, to) => {
  const log = await logOf({ name: "icepll", npmPackage: NEXTPNR_ICE40_PACKAGE }, ["-i", from, "-o", to]);
  const { hz, pll } = clock(device("hx8k", "ct256"), from, to);
  expect(log).toContain(`${(hz / 1e6).toFixed(3)} MHz (achieved)`);
  for (const [name, value] of Object.entries(pll)) expect(log).toMatch(new RegExp(`${name}: +${value} `));
});

test.skipIf(!hasTool("gowin_pll")).each([
  ["gw1nr-9", "qn88p", "GW1NR-9 C6/I5", 48],
  ["gw2ar-18", "qn88", "GW2AR-18 C8/I7", 74.25],
])("the PLL of a %s is set as gowin_pll sets it", async (name, packageName, part, to) => {
  const log = await logOf({ name: "gowin_pll" }, ["-i", 27, "-o", to, "-d", part]);
  const { pll } = clock(device(name, packageName), 27, to);
  for (const [key, value] of Object.entries(pll)) expect(log).toContain(`.${key}(${value})`);
});

test("an ECP5's PLL keeps its detector and VCO within their limits", () => {
  // 25 MHz × 25 = 625 MHz, and 625 / 13 = 48.08.
  expect(clock(device("lfe5u-85f", "cabga381"), 25, 48)).toEqual({
    hz: 625e6 / 13,
    pll: { CLKI_DIV: 1, CLKFB_DIV: 1, CLKOP_DIV: 25, CLKOS_DIV: 13 },
  });
});
