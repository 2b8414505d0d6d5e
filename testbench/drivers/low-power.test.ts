import { describe, expect, test } from "vitest";
import { InputError } from "../../config/errors.js";
import { loadPlan } from "../../plan/load.js";
import { noisePicture } from "../support/cosim.js";
import { standalone } from "../support/standalone.js";
import { hasTool } from "../support/tools.js";
import { BY_CARRY, EVERY_OPTION, runModule, smallLowPower, THREE_LINES } from "./support.js";

test("sends only the lines that change, and no cycle mixes old with new", async () => {
  const { faults, activity, cycles } = await runModule(smallLowPower());
  expect(faults).toEqual([]);
  expect(activity.still).toEqual({ linesSent: 0, fastClockEdges: 0, busToggles: 0 });
  // Two edges in the synchronizer, one for the first read, and one for each of 5 words.
  expect(activity.oneLine).toMatchObject({ linesSent: 1, fastClockEdges: 8 });
  expect(activity.fullChange).toMatchObject({ linesSent: 7, fastClockEdges: 56 });
  expect(activity.everyLine).toMatchObject({ linesSent: 7, fastClockEdges: 56 });
  // The host raced the scan: some cycle had both old rows and new ones.
  expect(cycles).toContain("torn");
});

describe.skipIf(!hasTool("iverilog"))("the low-power module", () => {
  test.each([
    ["2 lines read as a group", ["lowPower.read=group"]],
    ["3 lines read one by one", THREE_LINES],
    ["1 line, and one lane of a 32-bit bus", ["drive.lines=1", "panel.lanes=1", "lowPower.busBits=32"]],
    [
      "color, blank lines and no inversion",
      ["panel.color=rgb", "panel.width=5", "panel.blankLines=1", "drive.code=gray", "clock.hz=6000"],
    ],
    ["the slowest clock, and a word that fills the bus", ["clock.hz=1920", "panel.lanes=8"]],
    ["fewer rows than lines", ["drive.lines=4", "panel.height=2", "panel.blankLines=1", "lowPower.read=group"]],
    ["two patterns a visit", [...THREE_LINES, "drive.vectorsPerVisit=2"]],
    ["visits of 3 and 1 patterns", [...THREE_LINES, "drive.vectorsPerVisit=3"]],
    ["all patterns in one visit, read as a group", ["drive.vectorsPerVisit=all", "lowPower.read=group"]],
    ["an order that changes within the scan", [...THREE_LINES, "drive.shiftEvery=2"]],
    ["polarity by a count of lines", ["drive.inversion=3"]],
    ["a count of lines that must restart to leave no DC", ["drive.inversion=2"]],
    ["scans started by the last Y driver's carry", BY_CARRY],
    ["a carry from a chip of one group", ["lowPower.scanStart=carry", "drivers.rowOutputs=2", "lowPower.read=group"]],
    ["changes found on the bus", ["lowPower.watchBus=true"]],
    ["every option at once", EVERY_OPTION],
  ])("works with %s", async (_, settings) => {
    expect((await runModule(smallLowPower(...settings))).faults).toEqual([]);
  });

  test.each([
    ["4 grays", ["gray.bits=2"]],
    ["3 grays", ["gray.bits=2", "gray.levels=3"]],
    [
      "8 grays of Table 3 in color",
      ["gray.bits=3", "gray.pattern=table-3", "panel.lanes=2", "panel.color=rgb", "panel.width=3"],
    ],
    ["4 grays, with every option", ["gray.bits=2", ...EVERY_OPTION]],
  ])("shows %s by frames, and sends only the lines that have grays", async (_, settings) => {
    const plan = smallLowPower("gray.method=frc", ...settings);
    // Rows 2 and 5 are gray, and the others are black and white.
    const { width, height, channels, columns } = plan.panel;
    const samples = new Uint8Array(columns * height).map((_, index) =>
      Math.floor(index / columns) % 3 === 2 ? index * 37 : 255 * (index % 2),
    );
    const { faults, activity, period } = await runModule(plan, { pictures: [{ width, height, channels, samples }] });
    expect(faults).toEqual([]);
    expect(period.worstLevelError).toBeLessThan(1e-6);
    expect(activity.still.linesSent).toBe(2);
  });

  test("passes a row whose old and new grays give the same dots in some cycles", async () => {
    const plan = loadPlan({
      panel: { width: 1, height: 3, lanes: 8, blankLines: 2 },
      drive: { lines: 2, refreshHz: 200, shiftEvery: 1 },
      gray: { method: "frc", bits: 2, pattern: "table-3" },
      clock: { hz: 8960 },
      lowPower: { watchBus: true, busBits: 32 },
    });
    expect((await runModule(plan, { pictures: [noisePicture(plan.panel)] })).faults).toEqual([]);
  });

  test("fails if gray lines are not sent again", async () => {
    const edits = [["gray_lines", /assign has_gray = .*;/, "assign has_gray = 1'b0;"]];
    const { faults } = await runModule(smallLowPower("gray.method=frc", "gray.bits=2"), { edits });
    expect(faults.join("\n")).toMatch(/Mismatch/);
  });

  test("works on a fast clock that never stops", async () => {
    const { faults, activity } = await runModule(smallLowPower(), { freeRunning: true });
    expect(faults).toEqual([]);
    expect(activity.still.fastClockEdges).toBeGreaterThan(0);
    expect(activity.still.busToggles).toBe(0);
  });

  test.each([
    ["a watcher that marks nothing", ["bus_watcher", /assign marks = .*;/, "assign marks = 1'b0;"], /still showed/],
    ["a watcher that marks any write", ["bus_watcher", /assign marks = .*;/, "assign marks = bus_write;"], /A still/],
    ["a carry that never comes", ["y_driver", /assign field_out = .*;/, "assign field_out = 1'b0;"], /wrong rows/],
    ["polarity taken once a scan", ["y_driver", "if (slot_starts) inverted", "if (field) inverted"], /wrong rows/],
  ])("fails, with every option, on %s", async (_, edit, message) => {
    expect((await runModule(smallLowPower(...EVERY_OPTION), { edits: [edit] })).faults.join("\n")).toMatch(message);
  });

  test.each([
    ["as it comes", []],
    ["read as a group", [...THREE_LINES, "lowPower.read=group"]],
    ["with gray and every option", ["gray.method=frc", "gray.bits=2", ...EVERY_OPTION]],
  ])("passes its standalone testbench %s, and fails it with a broken driver", async (_, settings) => {
    const testbench = await standalone(smallLowPower(...settings).config);
    expect((await testbench.run("iverilog")).all).toMatch(/^PASS: \d+ slots match the golden model$/);
    testbench.alter(/assign carry_out = .*;/, "assign carry_out = 1'b0;");
    const { all, exitCode } = await testbench.run("iverilog");
    expect([all, exitCode]).toEqual([expect.stringMatching(/Mismatch in slot \d+, row/), 1]);
  });

  test("follows Table 1 of US 2002/0011994, with 3 lines read as a group", async () => {
    const plan = smallLowPower(
      ...THREE_LINES,
      "lowPower.read=group",
      "panel.width=8",
      "panel.height=3",
      "panel.blankLines=1",
    );
    // -V3, -V2, V2 and V3 are the levels 0 to 3.
    const table = [["111"], ["011", "101", "110"], ["100", "010", "001"], ["000"]];
    const columns = table.flat();
    const samples = Uint8Array.from([0, 1, 2].flatMap((row) => columns.map((data) => 255 * Number(data[row]))));
    const { faults, period } = await runModule(plan, { pictures: [{ ...plan.panel, samples }] });
    expect(faults).toEqual([]);
    const slot = period.trace.pattern.findIndex((pattern, index) => pattern === 0b111 && period.trace.frame[index]);
    expect([...period.trace.codes.subarray(8 * slot, 8 * slot + 8)]).toEqual([0, 1, 1, 1, 2, 2, 2, 3]);
  });

  test.each([
    [
      "no write inhibit",
      [
        ["x_driver", "if (received) write_address", "write_address"],
        ["x_driver", "if (writes)", ""],
      ],
      /Mismatch/,
    ],
    [
      "lines sent in any scan",
      [["timing_generator", "sendable = is_last_vector &&", "sendable ="]],
      /neither its old data nor its new/,
    ],
    ["flags that are never cleared", [["line_flags", "if (clears)", "if (1'b0)"]], /A still picture caused/],
    ["flags that are never set", [["line_flags", "if (marking)", "if (1'b0)"]], /still showed its old data/],
    [
      "an oscillator that never rests",
      [["dma", /assign fast_en = .*;/, "assign fast_en = 1'b1;"]],
      /pulses of fast_clk/,
    ],
    ["a clock gate that cuts pulses", [["clock_gate", "negedge clk", "posedge clk"]], /pulses of/],
    ["a display that is on before the RAM is full", [["standby", "filled && frame", "frame"]], /first picture|unknown/],
    ["a line clock that stops", [["timing_generator", "line_high <= rises", "line_high <= 1'b0"]], /line_clk must/],
    ["a lost speed setting", [["host_registers", /fast_speed <= host_data.*;/, "fast_speed <= 3'd0;"]], /fast_speed/],
    ["a broken carry", [["y_driver", /assign carry_out = .*;/, "assign carry_out = 1'b0;"]], /wrong rows/],
  ])("fails with %s", async (_, edits, message) => {
    expect((await runModule(smallLowPower(), { edits })).faults.join("\n")).toMatch(message);
  });
});

test.each([
  ["gray.method=amplitude", /one bit a pixel.*"none" or "frc"/],
  ["gray.method=frc lowPower.read=group", /set lowPower.read to "line"/],
  ["gray.method=frc", /at 4 bits a column: use one of 1, 2, 4,/],
  ["panel.scan=dual", /one row of X drivers/],
  ["drive.groups=interleaved", /adjacent lines/],
  ["lowPower.scanStart=carry drivers.rowOutputs=100", /serve 250 groups.*set panel.blankLines to 10/],
  ["input.kind=spi", /host's video memory/],
  ["memory.buffers=2", /keeps the frame in its X drivers/],
  ["panel.timing.setupNs=20", /remove panel.timing/],
  ["panel.lanes=3", /equal parts/],
  ["clock.hz=32768", /raise clock.hz to 115200/],
  ["lowPower.fastHz=1000000", /raise lowPower.fastHz to 6700000/],
])("refuses %s", (settings, message) => {
  expect(() => loadPlan("low-power-mono", settings.split(" "))).toThrow(InputError);
  expect(() => loadPlan("low-power-mono", settings.split(" "))).toThrow(message);
});
