/** The speed of the commands, as users run them: from dist/, each in a process of its own. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { execa } from "execa";
import type { SimulateResult } from "../api/index.js";
import { elaborateController } from "../generators/design.js";
import { encodePng, testCard } from "../model/pictures/index.js";
import { loadPlan } from "../plan/load.js";
import { upTo } from "../plan/numbers.js";
import { cosimulate } from "../sim/cosim/cosimulate.js";
import type { SimulatorName } from "../sim/simulator.js";
import { SIMULATORS } from "../sim/simulators.js";
import { type Figure, median, times } from "./figure.js";

const CLI = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));
const LARGEST_PRESET = "vga-dual-amplitude";
const ICARUS_CLOCKS = 300_000;

async function command(
  args: readonly string[],
  scratch: string,
  cache: string,
): Promise<{ seconds: number; stdout: string }> {
  const { durationMs, stdout } = await execa(process.execPath, [CLI, ...args, "--json"], {
    cwd: scratch,
    env: { ORTHOSCAN_CACHE: join(scratch, cache) },
  });
  return { seconds: durationMs / 1000, stdout };
}

export async function* generating(scratch: string): AsyncGenerator<Figure> {
  const timed = async (label: string, args: readonly string[]): Promise<number> => {
    const runs = [];
    for (const run of upTo(5))
      runs.push(await command(["generate", ...args, "--out", `${label}${run}`], scratch, `${label}${run}-cache`));
    return median(runs.map(({ seconds }) => seconds));
  };
  const largest = await timed("largest", [LARGEST_PRESET]);
  yield {
    measure: `\`generate ${LARGEST_PRESET}\`, cold cache`,
    result: `${largest.toFixed(2)} s`,
    target: "< 1 s",
    met: largest < 1,
  };
  const tenfold = ["panel.width=1024", "panel.height=750", "drive.refreshHz=10"].flatMap((setting) => [
    "--set",
    setting,
  ]);
  const growth = (await timed("tenfold", ["qvga-mono", ...tenfold])) / (await timed("plain", ["qvga-mono"]));
  yield { measure: "`generate` at 10× the pixels", result: times(growth), target: "≤ 10×", met: growth <= 10 };
}

/** Icarus runs the same harness, but only its first clocks. */
async function clocksPerSecond(name: SimulatorName): Promise<number> {
  const plan = loadPlan("qvga-mono");
  const real = SIMULATORS[name];
  const rates: number[] = [];
  const simulator = {
    ...real,
    build: async (design: Parameters<typeof real.build>[0]): ReturnType<typeof real.build> => {
      const built = await real.build(design);
      return {
        cached: built.cached,
        run: (run) => built.run(name === "icarus" ? { ...run, maxClocks: ICARUS_CLOCKS } : run),
      };
    },
  };
  while (rates.length < 3) {
    const { output } = await cosimulate(plan, elaborateController(plan), {
      simulator,
      pictures: [testCard(plan.panel)],
    });
    rates.push(output.clocks / output.seconds);
  }
  return median(rates);
}

export async function* simulators(): AsyncGenerator<Figure> {
  const embedded = await clocksPerSecond("embedded");
  for (const [name, least] of [
    ["icarus", 100],
    ["verilator", 0.35],
  ] as const) {
    const ratio = (await SIMULATORS[name].isAvailable()) ? embedded / (await clocksPerSecond(name)) : undefined;
    const measure = `Embedded simulator (${(embedded / 1e6).toFixed(1)} M clocks a second) over \`${name}\``;
    yield {
      measure,
      result: ratio ? times(ratio) : "not installed",
      target: `≥ ${least}×`,
      met: (ratio ?? 0) >= least,
    };
  }
}

export async function* simulating(scratch: string): AsyncGenerator<Figure> {
  const cold = await command(["sim", "qvga-mono"], scratch, "sim-cache");
  yield {
    measure: "`sim qvga-mono`, cold cache",
    result: `${cold.seconds.toFixed(1)} s`,
    target: "< 60 s",
    met: cold.seconds < 60,
  };
  writeFileSync(join(scratch, "other.png"), await encodePng(testCard({ width: 100, height: 200, channels: 3 })));
  const again = await command(["sim", "qvga-mono", "--image", "other.png"], scratch, "sim-cache");
  const { compiled, checkSeconds, shadowSeconds }: SimulateResult = JSON.parse(again.stdout);
  yield {
    measure: "Again, with a new picture",
    result: `${again.seconds.toFixed(1)} s, ${compiled ? "compiled" : "no compiling"}`,
    target: "no compiling",
    met: !compiled,
  };
  const share = checkSeconds / again.seconds;
  yield {
    measure: "Golden model, glass and pin checks, of that run",
    result: `${(share * 100).toFixed(0)} %`,
    target: "< 33 %",
    met: share < 1 / 3,
  };
  const slowdown = again.seconds / (again.seconds - shadowSeconds);
  yield {
    measure: "That run, over the same without the shadow",
    result: times(slowdown),
    target: "≤ 1.1×",
    met: slowdown <= 1.1,
  };

  const cost = async (size: readonly string[]): Promise<{ seconds: number; bytes: number }> =>
    JSON.parse(
      (await execa("tsx", [fileURLToPath(new URL("model-cost.ts", import.meta.url)), ...size], { preferLocal: true }))
        .stdout,
    );
  const [small, large] = [await cost(["640", "480"]), await cost(["2048", "1500"])];
  const [time, memory] = [large.seconds / small.seconds, large.bytes / small.bytes];
  yield {
    measure: "Golden model and glass at 10× the pixels of VGA",
    result: `${times(time)} the time, ${times(memory)} the memory`,
    target: "about 10×",
    met: Math.max(time, memory) <= 12.5,
  };
}
