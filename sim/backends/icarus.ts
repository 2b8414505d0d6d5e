import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { cachedBuild } from "../../toolchain/cache.js";
import { withTempFolder } from "../../toolchain/files.js";
import { findTool, runTool, toolStamp } from "../../toolchain/system-tool.js";
import { renderTemplate } from "../../toolchain/templates.js";
import type { SimDesign, Simulation, Simulator } from "../simulator.js";
import { openPipedSession } from "./piped-session.js";
import { type Program, runProgram } from "./program.js";
import { type OpenSession, STEP_NS } from "./session.js";
import { wrap } from "./wrapper.js";

const COMPILED = "harness.vvp";

/** Slow, quick to build, and the only one of the three that has X. */
export const icarus: Simulator = {
  name: "icarus",

  async isAvailable(): Promise<boolean> {
    return ["iverilog", "vvp"].every(findTool);
  },

  async build(design: SimDesign): Promise<Simulation> {
    const program = await compile(design, "sim/icarus.v");
    return { cached: program.cached, run: (run) => runProgram(program, run) };
  },
};

export const openIcarusSession: OpenSession = async (design, tracing) =>
  openPipedSession(await compile(design, "sim/icarus-session.v"), tracing);

/** `harness` names the template of the top module. */
async function compile(design: SimDesign, harness: string): Promise<Program> {
  const { files: verilog, layout } = wrap(design);
  const files = { "harness.v": renderTemplate(harness, { ...layout, stepPs: STEP_NS * 1000 }), ...verilog };
  // From -g2005-sv on, a variable has its first value before time 0, so that a low clock is not a falling edge.
  const args = ["-g2005-sv", "-s", "orthoscan_harness", "-o", COMPILED, ...Object.keys(files)];
  const { bytes, cached } = await cachedBuild([toolStamp("iverilog"), args, files], () =>
    withTempFolder(files, async (cwd) => {
      await runTool("iverilog", args, { cwd });
      return readFile(join(cwd, COMPILED));
    }),
  );
  return {
    design,
    layout,
    cached,
    encodeTape: reverseEachRow,
    async install(folder: string): ReturnType<Program["install"]> {
      await writeFile(join(folder, COMPILED), bytes);
      return ["vvp", "-n", COMPILED];
    },
  };
}

/** `$fread` takes the highest byte of a row first. */
function reverseEachRow(bytes: Uint8Array, rows: number): Uint8Array {
  const reversed = bytes.slice();
  const size = bytes.length / rows;
  for (let row = 0; row < rows; row++) reversed.subarray(row * size, (row + 1) * size).reverse();
  return reversed;
}
