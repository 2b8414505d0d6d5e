/**
 * Builds every preset that names a board, or those given as arguments, into out/presets/, and prints the table in
 * docs/synthesis.md. It exits with 1 if any does not fit, misses its timing, or has other RAM blocks than `plan` counted.
 */
import { join } from "node:path";
import { plan, presets, synthesize } from "../api/index.js";
import { showNumber } from "../plan/numbers.js";

const asked = process.argv.slice(2);
const row = (...cells: readonly string[]): void => console.log(`| ${cells.join(" | ")} |`);

row("Preset", "Board", "Logic cells", "Block RAMs", "SPRAMs", "`clk`, MHz", "Reaches, MHz");
console.log(`${"|---".repeat(7)}|`);
for (const { name, board } of presets()) {
  if (board === null || (asked.length > 0 && !asked.includes(name))) continue;
  const result = await synthesize(name, { board, out: join("out", "presets", name) });
  const { logicCells, ramBlocks, spramBlocks, fmaxMHz } = result;
  const figures = [logicCells, ramBlocks, spramBlocks, (result.board?.clockHz ?? 0) / 1e6, fmaxMHz ?? 0];
  row(`\`${name}\``, `\`${board}\``, ...figures.map((figure) => showNumber(figure, 1)));
  for (const line of [...result.problems, ...result.warnings]) console.error(`${name}: ${line}`);
  const planned = plan(name, { board });
  const asPlanned = planned.ramBlocks === ramBlocks && planned.spramBlocks === spramBlocks;
  if (!asPlanned)
    console.error(`${name}: plan counted ${planned.ramBlocks} block RAMs and ${planned.spramBlocks} SPRAMs.`);
  if (!result.ok || !asPlanned) process.exitCode = 1;
}
