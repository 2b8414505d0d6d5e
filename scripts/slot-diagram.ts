/** Draws the timing diagram of docs/architecture.md from a simulation, so that it cannot differ from the design. */
import { openBench } from "../api/index.js";
import { Controller } from "../generators/controller.js";
import { loadPlan } from "../plan/load.js";
import { upTo } from "../plan/numbers.js";

const DESIGN = {
  panel: { width: 12, height: 6, lanes: 4 },
  drive: { lines: 3, refreshHz: 100 },
  gray: { method: "none" },
  clock: { hz: 33_600 },
} as const;

/** A label, the signal's path in the Verilog, and for a bus the signal that says when it is valid. */
const ROWS: readonly (readonly [label: string, path: string, valid?: string])[] = [
  ["timer: slot_ends", "timer.slot_ends"],
  ["timer: start", "timer.start"],
  ["reader: scan_address", "reader.scan_address", "reader.scan_valid"],
  ["reader: word_valid", "reader.word_valid"],
  ["columns: code_valid", "columns.code_valid"],
  ["pins: word_valid", "pins.word_valid"],
  ["pin col_clk", "col_clk"],
  ["pin line_clk", "line_clk"],
  ["pin frame", "frame"],
];
const CHARACTERS_PER_CLOCK = 2;
const CLOCKS_AFTER_SLOT = 3;
const LABEL_WIDTH = 22;

export async function slotDiagram(): Promise<string> {
  const plan = loadPlan(DESIGN);
  const { slotClocks } = plan.schedule;
  const bench = await openBench(new Controller(plan));
  const tick = (): void => {
    bench.tick("clk");
    bench.tick("pix_clk");
  };
  bench.set({ rst: 1 });
  upTo(4).forEach(tick);
  bench.set({ rst: 0 });
  // From the last clock of the first scan, so that the slot that is drawn reads the first group.
  for (const _ of upTo(plan.sequence.slotsPerScan)) {
    tick();
    bench.tickUntil("clk", () => bench.peek("timer.slot_ends") === 1);
  }

  const lines = ROWS.map(([label]) => label.padEnd(LABEL_WIDTH));
  let ruler = "clock of the slot".padEnd(LABEL_WIDTH + CHARACTERS_PER_CLOCK);
  for (const clock of upTo(1 + slotClocks + CLOCKS_AFTER_SLOT)) {
    for (const [row, [, path, valid]] of ROWS.entries()) {
      const level = (): string => (bench.peek(path) ? "#" : "_").repeat(CHARACTERS_PER_CLOCK);
      const number = (): string => (bench.peek(valid ?? "") ? `${bench.peek(path)}` : ".").padEnd(CHARACTERS_PER_CLOCK);
      lines[row] += valid ? number() : level();
    }
    if (clock % 5 === 0 && clock < slotClocks) ruler += `${clock}`.padEnd(5 * CHARACTERS_PER_CLOCK);
    tick();
  }
  bench.close();
  return [ruler, ...lines].map((line) => line.trimEnd()).join("\n");
}

/** `page` with its diagram, the block marked `timing`, drawn afresh. */
export async function withSlotDiagram(page: string): Promise<string> {
  const diagram = await slotDiagram();
  return page.replace(/(^```timing\n)[\s\S]*?(^```$)/m, `$1${diagram}\n$2`);
}
