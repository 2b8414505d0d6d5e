/** `npm run bench [-- PART...]`: prints each figure beside its target, as a Markdown table. */
import { withTempFolder } from "../toolchain/files.js";
import { editing } from "./edit.js";
import { elaborating } from "./elaboration.js";
import type { Figure } from "./figure.js";
import { blocks, columnPaths } from "./hardware.js";
import { memories } from "./memory.js";
import { generating, simulating, simulators } from "./software.js";

const PARTS: Readonly<Record<string, (scratch: string) => AsyncGenerator<Figure>>> = {
  columns: columnPaths,
  blocks,
  memories,
  generate: generating,
  elaborate: elaborating,
  simulators,
  sim: simulating,
  edit: editing,
};

const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = asked.find((part) => !Object.hasOwn(PARTS, part));
if (unknown !== undefined) {
  console.error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(", ")}.`);
  process.exit(2);
}
console.log("| Measure | Result | Target |\n|---|---|---|");
await withTempFolder({}, async (scratch) => {
  for (const part of asked) {
    for await (const { measure, result, target, met } of PARTS[part](scratch)) {
      console.log(`| ${measure} | ${result} | ${target}${met ? "" : " **missed**"} |`);
    }
  }
});
