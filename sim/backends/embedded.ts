import { writeFile } from "node:fs/promises";
import { setImmediate } from "node:timers/promises";
import { CLANG_PACKAGE } from "../../toolchain/clang.js";
import { wasmToolVersion } from "../../toolchain/wasm-tool.js";
import { YOSYS_PACKAGE } from "../../toolchain/yosys.js";
import type { SimDesign, SimOutput, SimRun, Simulation, Simulator } from "../simulator.js";
import { compileDesign } from "./cxxrtl.js";
import { Machine } from "./machine.js";
import { schedule } from "./schedule.js";

/** How often a run reports progress and lets the event loop turn. */
const PAUSE_EVERY_MS = 50;

/** Needs nothing but npm packages. */
export const embedded: Simulator = {
  name: "embedded",

  async isAvailable(): Promise<boolean> {
    return "WebAssembly" in globalThis && [YOSYS_PACKAGE, CLANG_PACKAGE].every(wasmToolVersion);
  },

  async build(design: SimDesign): Promise<Simulation> {
    const { module, cached } = await compileDesign(design);
    return { cached, run: (run) => simulate(module, design, run) };
  },
};

async function simulate(module: WebAssembly.Module, design: SimDesign, run: SimRun): Promise<SimOutput> {
  const plan = schedule(design, run);
  const started = performance.now();
  const machine = new Machine(module, design, plan);
  const slices = design.clocks.map((): Uint32Array[] => []);
  const trace: Uint8Array[] = [];
  let vcdRoom = plan.vcdBytes;
  let paused = started;
  for (let running = true; running; ) {
    running = machine.runSlice();
    for (const [clock, list] of slices.entries()) list.push(machine.samples(clock).slice());
    if (vcdRoom > 0) {
      const text = machine.takeTrace(vcdRoom);
      trace.push(text);
      vcdRoom -= text.length;
    }
    if (performance.now() - paused > PAUSE_EVERY_MS) {
      run.onProgress?.(machine.clocks);
      await setImmediate();
      paused = performance.now();
    }
  }
  const seconds = (performance.now() - started) / 1000;
  if (run.vcdFile !== undefined) await writeFile(run.vcdFile, trace);
  const vcdTruncated = plan.vcdBytes > 0 && vcdRoom <= 0;
  return { samples: slices.map(join), clocks: machine.clocks, stopped: machine.stopped, vcdTruncated, seconds };
}

function join(slices: readonly Uint32Array[]): Uint32Array {
  const joined = new Uint32Array(slices.reduce((sum, slice) => sum + slice.length, 0));
  let at = 0;
  for (const slice of slices) {
    joined.set(slice, at);
    at += slice.length;
  }
  return joined;
}
