import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { generate, InputError, plan, simulate } from "../../api/index.js";
import { withTempFolder } from "../../toolchain/files.js";
import { tightPlan } from "../support/cosim.js";
import { canLint, complaintsOf, expectLintClean } from "../support/lint.js";
import { hasTool } from "../support/tools.js";
import { EVERY_OPTION, runModule, smallLowPower, THREE_LINES, wholeDesign } from "./support.js";

const SMALL = {
  panel: { width: 10, height: 8, lanes: 2 },
  drive: { lines: 3 },
  gray: { method: "none" },
  drivers: { columnOutputs: 4, rowOutputs: 6 },
};
const small = (...settings) => tightPlan(SMALL, settings);
const AMPLITUDE = ["gray.method=amplitude", "gray.bits=3"];
const OVERLAP = ["gray.method=overlap", "gray.bits=2", "drive.lines=1"];

describe.skipIf(!hasTool("iverilog"))("a controller with cascaded drivers", () => {
  test.each([
    ["partly used last chips and a short last group", []],
    [
      "dual scan, interleaved groups and dummy rows",
      ["panel.scan=dual", "panel.height=14", "drive.groups=interleaved", "drive.lines=4", "drive.dummyRows=1"],
    ],
    [
      "spare outputs, inverted pins, blank lines and a held group",
      [
        ...["drivers.columnOutputs=5", "drivers.rowOutputs=4", "panel.width=9", "panel.blankLines=2"],
        ...['panel.activeLow=["col_clk","disp_on","row_pattern"]', "drive.vectorsPerVisit=2"],
      ],
    ],
    [
      "bit planes on two column levels",
      ["gray.method=bit-planes", "gray.bits=2", "gray.bias=true", "drive.virtualRow=true"],
    ],
    ["one line at a time on single chips", ["drive.lines=1", "drivers={}"]],
  ])("shows the picture with %s", async (_, settings) => {
    const { faults, period } = await runModule(small(...settings));
    expect(faults).toEqual([]);
    expect(period.worstLevelError).toBeLessThan(1e-6);
  });

  test("selects taps of a voltage divider under amplitude modulation", async () => {
    const { faults, period } = await runModule(small(...AMPLITUDE));
    expect(faults).toEqual([]);
    expect(period.worstLevelError).toBeLessThan(0.5);
    const edits = [["x_driver", /(assign tap2 = .*)code_bit2/, "$1code_bit1"]];
    expect((await runModule(small(...AMPLITUDE), { edits })).faults.join("\n")).toMatch(/X drivers/);
  });

  test.each([
    ["a window of 3 rows that crosses from chip to chip", ["gray.window=3", "drivers.rowOutputs=3"]],
    ["a window larger than a chip, on both halves", ["gray.window=4", "drivers.rowOutputs=2", "panel.scan=dual"]],
  ])("makes pulse widths under overlapping scan, with %s", async (_, settings) => {
    const { faults, period } = await runModule(small(...OVERLAP, ...settings));
    expect(faults).toEqual([]);
    expect(period.worstLevelError).toBeLessThan(1e-6);
  });

  test.each([
    ["pulses with gaps", ["x_driver", /(assign level1 = .*);/, "$1 & ~{4{gray_clk}};"], /whole number of steps/],
    ["a window of one row", ["y_driver", /tokens_to_come <= .*first.*;/, "tokens_to_come <= 0;"], /wrong rows/],
  ])("fails under overlapping scan with %s", async (_, edit, message) => {
    expect((await runModule(small(...OVERLAP), { edits: [edit] })).faults.join("\n")).toMatch(message);
  });

  test("recovers from a reset in the middle of a slot", async () => {
    const design = small();
    const resetAtClock = 20 * design.schedule.slotClocks + design.schedule.slotClocks - 9;
    expect((await runModule(design, { resetAtClock })).faults).toEqual([]);
  });

  test.each([
    ["a broken enable chain", ["x_driver", /assign enable_out = .*;/, "assign enable_out = 1'b1;"], /X driver/],
    ["a broken carry", ["y_driver", /assign carry_out = .*;/, "assign carry_out = 1'b0;"], /wrong rows/],
    ["rows that ignore disp_on", ["y_driver", /\{\d+\{disp_on\}\} & /, ""], /disp_on low/],
    ["two levels at once", ["x_driver", /(assign level1 = .*) & ~code_bit1/, "$1"], /exactly one level/],
    ["a latch on the wrong edge", ["x_driver", /negedge( line_clk\) begin\s+code)/, "posedge$1"], /within a slot/],
  ])("fails with %s", async (_, edit, message) => {
    expect((await runModule(small(), { edits: [edit] })).faults.join("\n")).toMatch(message);
  });

  test("sim --rtl feeds the glass from the drivers that it is given", async () => {
    await withTempFolder({}, async (folder) => {
      const config = { ...small().config, name: "lcd" };
      const { out, files } = await generate(config, { out: join(folder, "made") });
      const sources = files.filter((file) => file.startsWith("rtl/"));
      expect(sources).toEqual(expect.arrayContaining(["rtl/lcd_x_driver.v", "rtl/lcd_y_driver.v", "rtl/lcd_module.v"]));
      const [list, core] = ["lcd.f", "lcd.core"].map((file) => readFileSync(join(out, file), "utf8"));
      expect(list.trim().split("\n").sort()).toEqual(sources.sort());
      for (const source of sources) expect(core).toContain(`- ${source}`);

      const file = join(out, "rtl/lcd_x_driver.v");
      writeFileSync(
        file,
        readFileSync(file, "utf8").replace(/assign level([01])/g, (_, n) => `assign level${1 - n}`),
      );
      const result = await simulate(config, { rtl: out, out: join(folder, "checked"), simulator: "icarus" });
      expect(result.match).toBe(false);
      expect(result.mismatch.pin).toContain("X drivers");
      expect(result.worstLevelError).toBeGreaterThan(0.1);
    });
  });
});

test.skipIf(!canLint).each([
  ["the plain drivers", () => small("drivers.columnOutputs=5", "drivers.rowOutputs=7")],
  ["drivers for D/A words", () => small(...AMPLITUDE)],
  ["drivers for pulse widths", () => small(...OVERLAP)],
  ["the low-power module", () => smallLowPower(...THREE_LINES, "lowPower.read=group")],
  ["the low-power module with every option", () => smallLowPower(...EVERY_OPTION, "gray.method=frc", "gray.bits=2")],
])("%s: each top is lint-clean, and so is rtl/ as a whole", async (_, makePlan) => {
  const { files } = wholeDesign(makePlan());
  for (const top of ["", "_x_driver", "_y_driver"]) await expectLintClean(files, `panel_controller${top}`);
  const args = ["--lint-only", "-Wall", ...Object.keys(files)];
  expect(await withTempFolder(files, (cwd) => complaintsOf("verilator", args, cwd))).toBe("");
});

test("the plan counts the chips", () => {
  // 320 columns at 80 a chip; 35 groups of 7 at 11 a chip.
  expect(plan("qvga-drivers", { set: ["drivers.rowOutputs=80"] }).notes).toEqual(
    expect.arrayContaining([
      { label: "X drivers", text: "4 of 80 outputs" },
      { label: "Y drivers", text: "4 of 80 outputs (3 spare on each)" },
    ]),
  );
});

test.each([
  ["qvga-drivers", "drivers.columnOutputs=7", /columnOutputs is 7.*raise it to 8/],
  ["qvga-drivers", "drivers.rowOutputs=6", /rowOutputs is 6.*raise it to 7/],
  [{ panel: { width: 64, height: 32, interface: "stn" } }, "drivers={}", /drivers of its own/],
])("refuses %j with %s", (design, setting, message) => {
  expect(() => plan(design, { set: [setting] })).toThrow(InputError);
  expect(() => plan(design, { set: [setting] })).toThrow(message);
});
