import { join } from "node:path";
import { Option } from "commander";
import type { CompareOptions } from "../../api/compare.js";
import { type CommandSpec, type Outcome, outOption } from "../command.js";
import { paragraphs, table } from "../print.js";

export const compareCommand: CommandSpec<CompareOptions> = {
  usage: "compare <design...>",
  summary: "designs side by side: how a picture looks on each, and what each costs",
  options: [
    outOption("out/compare"),
    new Option("--image <file>", "the picture to show (default: a test card)"),
    new Option("--vary <key.path=a,b>", "try each design with each of these values (repeatable)").argParser(
      (values: string, earlier: string[] = []) => [...earlier, values],
    ),
  ],
  async run(designs: readonly string[], options: CompareOptions): Promise<Outcome> {
    const { compare, comparisonRows } = await import("../../api/compare.js");
    const json = await compare(designs, options);
    const written = json.files.map((file) => ["Wrote", join(json.out, file)]);
    return { json, text: paragraphs(table(comparisonRows(json)), table(written)) };
  },
};
