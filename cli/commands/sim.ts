import { join } from "node:path";
import { Option } from "commander";
import type { SimulateOptions, SimulateResult } from "../../api/simulate.js";
import { showNumber } from "../../plan/numbers.js";
import { SIMULATOR_NAMES } from "../../sim/simulator.js";
import { type CommandSpec, type Outcome, outOption } from "../command.js";
import { paragraphs, table } from "../print.js";

const UPDATES = {
  still: "Still picture",
  oneLine: "One changed line",
  fullChange: "Full change",
  everyLine: "Sending every line",
} as const;

function activityTable({ activity }: SimulateResult): string[] {
  if (!activity) return [];
  const rows = Object.entries(UPDATES).map(([update, label]) => {
    const { linesSent, fastClockEdges, busToggles } = activity[update as keyof typeof UPDATES];
    return [label, ...[linesSent, fastClockEdges, busToggles].map((count) => showNumber(count))];
  });
  return [table([["Activity counts", "Lines sent", "Fast-clock edges", "Bus toggles"], ...rows])];
}

function remarksText({ remarks }: SimulateResult): string {
  const rows = remarks.flatMap(({ topic, grade, finding, cure }) =>
    [...finding.split(/(?<=\.) (?=[A-Z])/), cure]
      .filter(Boolean)
      .map((line, index) => (index === 0 ? [topic, grade, line] : ["", "", line])),
  );
  return `What a person sees (from models that rank designs, and have not been held against a panel)\n${table(rows, "  ")}`;
}

function describe(result: SimulateResult): string {
  const { worstLevelError, worstDcVolts } = result;
  const verdict = result.match
    ? `PASS: ${showNumber(result.slotsCompared)} slots match the golden model.`
    : ["FAIL", ...result.faults].join("\n  ");
  const glass =
    worstLevelError === null
      ? "not reached"
      : `gray within ${showNumber(worstLevelError, 3)} levels, DC ${showNumber(worstDcVolts ?? 0, 6)} V`;
  const written = result.files.filter((file) => !file.includes("/")).map((file) => ["Wrote", join(result.out, file)]);
  const facts = [
    [
      "Simulated",
      `${showNumber(result.clocks)} clocks in ${showNumber(result.simulateSeconds)} s (${result.simulator})`,
    ],
    ["Glass", glass],
  ];
  return paragraphs(verdict, ...activityTable(result), table([...facts, ...written]), remarksText(result));
}

export const simCommand: CommandSpec<SimulateOptions> = {
  usage: "sim <design>",
  summary: "co-simulate, and write the glass as panel.png, seen.png and report.html",
  options: [
    outOption(),
    new Option("--image <file>", "the picture to show (default: a test card)"),
    new Option("--simulator <name>", "the simulator, embedded unless given").choices(SIMULATOR_NAMES),
    new Option("--vcd", "also write wave.vcd"),
    new Option("--rtl <folder>", "check this Verilog, not a fresh one"),
  ],
  async run([design]: readonly string[], options: SimulateOptions): Promise<Outcome> {
    const json = await (await import("../../api/simulate.js")).simulate(design, options);
    return { json, text: describe(json), ok: json.match };
  },
};
