/**
 * `npx tsx scripts/module-memories.ts [--plan] [PATTERN]`: co-simulates each real module's preset, at its own refresh, on
 * each kind of memory that can carry it. It needs Verilator, unless `--plan` stops it short of simulating.
 */
import { simulate } from "../api/index.js";
import { InputError } from "../config/errors.js";
import { MODULE_PRESETS } from "../config/presets/modules.js";
import { type ConfigInput, configSchema } from "../config/schema.js";
import { showHz } from "../plan/numbers.js";
import { planOrRefusal } from "../plan/plan.js";
import { withTempFolder } from "../toolchain/files.js";

type Memory = NonNullable<ConfigInput["memory"]>;

const MEMORIES: Readonly<Record<string, Memory>> = {
  SPRAM: { kind: "spram" },
  "10 ns SRAM": { kind: "sram", sram: { accessNs: 10, writePulseNs: 8, releaseNs: 5 } },
  VRAM: { kind: "vram" },
  SDRAM: { kind: "sdram" },
};
/** Tried in turn, if the preset's own clock leaves the memory too little time. */
const FASTER_CLOCKS = [{ hz: 60e6 }, { hz: 72e6 }];

const options = process.argv.slice(2);
const pattern = new RegExp(options.find((option) => option !== "--plan") ?? "");

async function outcome(preset: ConfigInput, memory: Memory): Promise<string> {
  const configs = [preset.clock, ...FASTER_CLOCKS].map((clock) => ({ ...preset, board: undefined, memory, clock }));
  const plans = configs.map((config) => planOrRefusal(configSchema.parse(config)));
  const chosen = plans.findIndex((plan) => !(plan instanceof InputError));
  const plan = plans[Math.max(0, chosen)];
  if (plan instanceof InputError) return `refused. ${plan.message}`;
  const route = plan.schedule.lineBuffer ? "line buffer" : "direct";
  const design = `${showHz(plan.refreshHz)} at ${showHz(plan.clockHz)}, K = ${plan.layout.pixelsPerWord}, ${route}`;
  if (options.includes("--plan")) return design;
  const { match, slotsCompared } = await withTempFolder({}, (out) =>
    simulate(configs[chosen], { out, simulator: "verilator" }),
  );
  if (!match) process.exitCode = 1;
  return `${design}: ${match ? "matches" : "FAILS"} over ${slotsCompared} slots`;
}

for (const { name, config } of MODULE_PRESETS) {
  for (const [title, memory] of Object.entries(MEMORIES)) {
    if (pattern.test(`${name} ${title}`)) console.log(`${name}, ${title}: ${await outcome(config, memory)}`);
  }
}
