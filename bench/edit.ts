/** The time from an edit of a UART to the result of its test, in a project that has the package installed. */
import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { execa } from "execa";
import { SIMULATORS } from "../sim/simulators.js";
import { type Figure, median } from "./figure.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
/** The first run fills the cache with the compiled runtime, and is not counted. */
const CLOCKS_PER_BIT = [100, 101, 102, 103, 104, 105];
const TARGETS = [
  { simulator: "embedded", target: "< 4 s", mostSeconds: 4 },
  { simulator: "icarus", target: "about 1 s", mostSeconds: 1.5 },
] as const;

function makeProject(scratch: string): string {
  const project = join(scratch, "editing", "project");
  cpSync(join(ROOT, "bench/uart"), project, { recursive: true });
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  // A copy, because vitest would transform a linked package as if it were the user's own source.
  for (const name of ["package.json", "dist", "templates"]) {
    cpSync(join(ROOT, name), join(project, "node_modules/orthoscan", name), { recursive: true });
  }
  symlinkSync(join(ROOT, "node_modules"), join(project, "../node_modules"), "junction");
  return project;
}

export async function* editing(scratch: string): AsyncGenerator<Figure> {
  const cwd = makeProject(scratch);
  const source = join(cwd, "uart.ts");

  async function editAndTest(simulator: string, clocksPerBit: number): Promise<number> {
    writeFileSync(source, readFileSync(source, "utf8").replace(/(?<=CLOCKS_PER_BIT = )\d+/, String(clocksPerBit)));
    const env = { SIMULATOR: simulator, ORTHOSCAN_CACHE: join(cwd, "cache") };
    return (await execa("vitest", ["run"], { cwd, env, preferLocal: true })).durationMs / 1000;
  }

  for (const { simulator, target, mostSeconds } of TARGETS) {
    const runs: number[] = [];
    if (await SIMULATORS[simulator].isAvailable()) {
      for (const clocksPerBit of CLOCKS_PER_BIT) runs.push(await editAndTest(simulator, clocksPerBit));
    }
    const seconds = median(runs.slice(1));
    yield {
      measure: `An edit of a UART, then \`vitest run\` on \`${simulator}\``,
      result: runs.length > 0 ? `${seconds.toFixed(1)} s` : "not installed",
      target,
      met: seconds < mostSeconds,
    };
  }
}
