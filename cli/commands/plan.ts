import type { RunOptions } from "../../api/options.js";
import type { PlanSummary } from "../../api/plan.js";
import { showHz, showNumber } from "../../plan/numbers.js";
import type { CommandSpec, Outcome } from "../command.js";
import { paragraphs, table } from "../print.js";

const volts = (value: number): string => `${value.toFixed(3)} V`;

function boardRows({ board, boards, available, choices, ...used }: PlanSummary): string[][] {
  if (!available)
    return boards
      ? [["Boards"], ["  It fits", boards.join(", ") || 'none of them: add "--board NAME" to see why']]
      : [];
  return [
    [`Board: ${board}`],
    ["  Block RAMs", `${used.ramBlocks} of ${available.ramBlocks}`],
    ...(available.spramBlocks > 0 ? [["  SPRAM blocks", `${used.spramBlocks} of ${available.spramBlocks}`]] : []),
    ["  Header pins", `${used.headerPins} of ${available.headerPins}`],
    ...(choices.length > 0 ? [["Chosen for the board"]] : []),
    ...choices.map(({ key, value, reason }) => [
      `  ${key}`,
      `${key === "clock.hz" ? showHz(Number(value)) : value}. ${reason}`,
    ]),
  ];
}

function rows(plan: PlanSummary): string[][] {
  const planes = plan.planes.map(({ rowVolts, columnVolts, biasVolts }, plane) => [
    `  Plane ${plane}`,
    `Vr ${volts(rowVolts)}, Vc ${volts(columnVolts)}, rows not selected ±${volts(biasVolts)}`,
  ]);
  const pixels = plan.pixelHz
    ? `, pixels at ${showHz(plan.pixelHz)}${plan.maxPixelHz ? ` (${showHz(plan.maxPixelHz)} at most)` : ""}`
    : "";
  const rounding =
    plan.grayErrorLevels === null
      ? ""
      : `; rounding to D/A words of ${Math.log2(plan.columnLevels)} bits moves a pixel by ${showNumber(plan.grayErrorLevels, 2)} levels at most`;
  const fixedRatio =
    plan.voltageRatio === plan.defaultVoltageRatio
      ? ""
      : `, fixed; the default, ${showNumber(plan.defaultVoltageRatio, 3)}, would give the ratio ${plan.defaultSelectionRatio.toFixed(6)}`;
  return [
    ["Drive"],
    ["  Rows", `L = ${plan.lines}, ${plan.groups} groups, M = ${plan.vectors}, N = ${showNumber(plan.drivenRows)}`],
    ["  Gray", `${plan.grayLevels} levels (${plan.grayMethod})${rounding}`],
    ["  Pins", plan.pins.map(({ name, width }) => (width > 1 ? `${name}[${width - 1}:0]` : name)).join(" ")],
    ["Rates"],
    ["  Clock", showHz(plan.clockHz)],
    ["  Refresh", `${showHz(plan.refreshHz)}, ${showNumber(plan.slotsPerCycle)} slots a cycle`],
    [
      "  Slot",
      `${showNumber((plan.slotClocks / plan.clockHz) * 1e6, 2)} µs: ${showNumber(plan.slotClocks)} clocks, of which it needs ${showNumber(plan.neededClocks)}`,
    ],
    ["  Period", `${showNumber(plan.slotsPerPeriod)} slots`],
    ["  Shift clock", showHz(plan.shiftHz)],
    ["  Input", `${plan.inputKind}${pixels}`],
    ["Memory"],
    [
      "  Size",
      `${showNumber(plan.memoryBits)} bits of ${plan.memoryKind}, in ${plan.buffers} buffer${plan.buffers > 1 ? "s" : ""}`,
    ],
    ["  Word", `K = ${plan.pixelsPerWord}, ${plan.wordBits} bits`],
    ["  Scan bandwidth", `${showNumber(plan.readBitsPerSecond / 1e6, 2)} Mbit/s`],
    ...plan.notes.map(({ label, text }) => [`  ${label}`, text]),
    ["Voltages"],
    ["  Row", `Vr ${volts(plan.rowVolts)}`],
    ["  Column", `Vc ${volts(plan.columnVolts)}, ${showNumber(plan.columnLevels)} levels`],
    ...(planes.length > 1 ? planes : []),
    ["  Supply", volts(plan.supplyVolts)],
    ["  Pixel", `on ${volts(plan.onVolts)}, off ${volts(plan.offVolts)} RMS: ratio ${plan.selectionRatio.toFixed(6)}`],
    ["  Vr/Vc", showNumber(plan.voltageRatio, 3) + fixedRatio],
    ...boardRows(plan),
  ];
}

export const planCommand: CommandSpec = {
  usage: "plan <design>",
  summary: "rates, memory, bandwidth and voltages; or why the design cannot work",
  async run([design]: readonly string[], options: RunOptions): Promise<Outcome> {
    const json = (await import("../../api/plan.js")).plan(design, options);
    return {
      json,
      text: paragraphs(
        `${json.name}: ${json.width}×${json.height}\n${table(rows(json))}`,
        ...json.warnings.map((warning) => `Warning: ${warning}`),
      ),
    };
  },
};
