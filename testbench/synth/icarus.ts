import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { tempFolder } from "../support/tools.js";

/** Runs the module `bench` among `files`, and gives the lines that it prints. */
export async function runIcarus(files, flags = []) {
  const cwd = tempFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  await execa("iverilog", ["-g2012", "-s", "bench", "-o", "bench.vvp", ...flags, ...Object.keys(files)], { cwd });
  return (await execa("vvp", ["-n", "bench.vvp"], { cwd, lines: true })).stdout;
}
