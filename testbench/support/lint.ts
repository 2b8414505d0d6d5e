import { expect } from "vitest";
import { withTempFolder } from "../../toolchain/files.js";
import { runTool } from "../../toolchain/system-tool.js";
import { hasTool } from "./tools.js";

/** For `test.skipIf(!canLint)`. */
export const canLint = hasTool("verilator") && hasTool("iverilog");

/** Newer Verilators end every run with these statistics, and older ones refuse the flag that turns them off. */
const STATISTICS = /^- (V e r i l a t i o n +R e p o r t:|Verilator: (Built from|Walltime) )/;

/** All that a linter prints, whether it passes or fails, apart from statistics. */
export async function complaintsOf(tool, args, cwd) {
  const log = await runTool(tool, args, { cwd }).catch((error) => error.log || error.message);
  return log
    .split("\n")
    .filter((line) => !STATISTICS.test(line))
    .join("\n");
}

/** Expects no word from either linter about `files` (Verilog text by file name), and no waiver in them. Await it. */
export async function expectLintClean(files, top) {
  const names = Object.keys(files);
  const linters = {
    verilator: ["--lint-only", "-Wall", "--top-module", top, ...names],
    iverilog: ["-g2005", "-Wall", "-s", top, "-o", "lint.vvp", ...names],
  };
  expect(names.filter((name) => files[name].includes("lint_off"))).toEqual([]);
  await withTempFolder(files, async (cwd) => {
    for (const [tool, args] of Object.entries(linters)) {
      expect(await complaintsOf(tool, args, cwd), `${tool} on ${top}`).toBe("");
    }
  });
}
