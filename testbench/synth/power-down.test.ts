/** The board's top module, in Icarus, with a PLL that the test can stop. */
import { describe, expect, test } from "vitest";
import { elaborateController } from "../../generators/design.js";
import { loadPlan } from "../../plan/load.js";
import { buildForBoard } from "../../synth/boards/build.js";
import { panelOf } from "../../synth/controller-needs.js";
import { hasTool } from "../support/tools.js";
import { runIcarus } from "./icarus.js";

/** Times are in clocks of 1 µs. The board is told of another clock, only so that it has a PLL. */
const WAITS = { logicMs: 0.3, signalsMs: 0.5, lcdMs: 0.7 };
const STARTED = 8000;
const PLL = `
module SB_PLL40_PAD #(parameter FEEDBACK_PATH = "", DIVR = 0, DIVF = 0, DIVQ = 0, FILTER_RANGE = 0)
  (input PACKAGEPIN, RESETB, BYPASS, output PLLOUTGLOBAL, LOCK);
  assign LOCK = bench.locked, PLLOUTGLOBAL = PACKAGEPIN && bench.locked;
endmodule`;

/** Runs `steps`, and gives the times after `STARTED` at which a pin takes a level. */
async function run({ power, activeLow = [] }, steps) {
  const plan = loadPlan({
    name: "lcd",
    panel: { width: 8, height: 4, interface: "stn", activeLow },
    drive: { refreshHz: 4000 },
    gray: { method: "none" },
    input: { frameHz: 100 },
    clock: { hz: 1e6 },
    power,
  });
  const { sources } = buildForBoard(
    elaborateController(plan),
    { clk: 48e6 },
    { board: "icebreaker", panel: panelOf(plan) },
  );
  const watched = ["disp_on", "cl1", ...(power ? ["lcd_en", "logic_en"] : [])];
  const bench = `
    \`timescale 1us / 1ns
    module bench;
      reg clk = 0, button_n = 1, locked = 0;
      always #0.5 clk = !clk;
      lcd_board top(.clk(clk), .button_n(button_n), .pix_clk(1'b0));
      ${watched.map((pin) => `always @(top.${pin}) $display("${pin} %b %f", top.${pin} ^ 1'b${+activeLow.includes(pin)}, $realtime - ${STARTED});`).join("\n")}
      initial begin #10.2 locked = 1; #${STARTED - 10} ${steps} $finish; end
    endmodule`;
  const events = (await runIcarus({ "bench.v": bench, "pll.v": PLL, ...sources.files })).map((line) => line.split(" "));
  return (pin, level) =>
    events.filter((event) => event[0] === pin && event[1] === `${level}` && event[2] >= 0).map((event) => +event[2]);
}

describe.skipIf(!hasTool("iverilog"))("on an iCEBreaker", () => {
  test.each([
    ["a design with no power_on", { power: WAITS }],
    ["inverted supplies", { power: WAITS, activeLow: ["lcd_en", "logic_en"] }],
    ["a design with power_on", { power: { ...WAITS, control: true } }],
  ])("the button takes the panel down and up again in order: %s", async (_, config) => {
    const times = await run(config, "button_n = 0; #3000 button_n = 1; #3000");
    const [[dark], [lcdOff], [logicOff]] = ["disp_on", "lcd_en", "logic_en"].map((pin) => times(pin, 0));
    const lastPulse = times("cl1", 0).findLast((time) => time < 3000);
    const [[logicOn], [lcdOn], [lit]] = ["logic_en", "lcd_en", "disp_on"].map((pin) => times(pin, 1));
    const firstPulse = times("cl1", 1).find((time) => time > 3000);
    expect(dark).toBeLessThan(300);
    const waits = [
      lcdOff - dark,
      lastPulse - lcdOff,
      logicOff - lastPulse,
      firstPulse - logicOn,
      lcdOn - firstPulse,
      lit - lcdOn,
    ];
    for (const [step, least] of [700, 500, 300, 300, 500, 700].entries())
      expect(waits[step]).toBeGreaterThanOrEqual(least);
    expect(logicOn).toBeGreaterThan(3000);
  });

  test("with no switch on the LCD supply, the button lowers disp_on and the scan runs on", async () => {
    const times = await run({}, "button_n = 0; #1000");
    expect(times("disp_on", 0)[0]).toBeLessThan(5);
    expect(times("cl1", 1).at(-1)).toBeGreaterThan(900);
  });

  test.each([
    ["for 1 ms", 1000],
    ["between two edges", 0.1],
  ])(
    "when the PLL stops %s, the glass loses its voltage at once and the logic keeps its supply",
    async (_, stopped) => {
      const times = await run({ power: WAITS, activeLow: ["lcd_en"] }, `locked = 0; #${stopped} locked = 1; #7000`);
      expect([times("disp_on", 0), times("lcd_en", 0), times("logic_en", 0)]).toEqual([[0.2], [0.2], []]);
      const [[lcdOn], [lit]] = [times("lcd_en", 1), times("disp_on", 1)];
      expect(lcdOn - times("cl1", 1).find((time) => time > stopped + 100)).toBeGreaterThanOrEqual(500);
      expect(lit - lcdOn).toBeGreaterThanOrEqual(700);
    },
  );
});
