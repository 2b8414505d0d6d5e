import { readFile, writeFile } from "node:fs/promises";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { cachedBuild } from "../../toolchain/cache.js";
import { withTempFolder } from "../../toolchain/files.js";
import { findTool, runTool, toolStamp } from "../../toolchain/system-tool.js";
import { renderTemplate } from "../../toolchain/templates.js";
import type { SimDesign, Simulation, Simulator } from "../simulator.js";
import { openPipedSession } from "./piped-session.js";
import { type Program, runProgram } from "./program.js";
import { type OpenSession, STEP_NS } from "./session.js";
import { WRAPPER, wrap } from "./wrapper.js";

const PROGRAM = "harness";
const FLAGS = [
  ...["--cc", "--exe", "--build", "--prefix", "Vmodel", "--top-module", WRAPPER, "-o", PROGRAM],
  ...["--no-timing", "--timescale-override", "1ps/1ps", "--x-assign", "0", "--x-initial", "0"],
  ...["-Wno-fatal", "-Wno-lint", "-Wno-style"],
  ...["-O3", "-MAKEFLAGS", "OPT_FAST=-O2", "-CFLAGS", "-DVL_USER_FINISH", "-CFLAGS", "-DVL_USER_STOP"],
];

/** The fastest of the three. Needs Verilator 5, make and a C++ compiler. */
export const verilator: Simulator = {
  name: "verilator",

  async isAvailable(): Promise<boolean> {
    return ["verilator", "make", "c++"].every(findTool);
  },

  async build(design: SimDesign): Promise<Simulation> {
    const program = await compile(design, "sim/verilator.cc");
    return { cached: program.cached, run: (run) => runProgram(program, run) };
  },
};

/** A session reads inner signals from the waveform, so it is always built with one. */
export const openVerilatorSession: OpenSession = async (design, tracing) =>
  openPipedSession(await compile({ ...design, waveform: true }, "sim/verilator-session.cc"), tracing);

/** `main` names the template of the C++ program. */
async function compile(design: SimDesign, main: string): Promise<Program> {
  const { files: verilog, layout } = wrap(design);
  const files = {
    ...verilog,
    "harness.h": renderTemplate("sim/harness.h", layout),
    "main.cc": renderTemplate(main, { ...layout, stepPs: STEP_NS * 1000 }),
  };
  const args = [...FLAGS, ...(layout.waveform ? ["--trace"] : []), ...Object.keys(verilog), "main.cc"];
  const { bytes, cached } = await cachedBuild([toolStamp("verilator"), toolStamp("c++"), args, files], () =>
    withTempFolder(files, async (cwd) => {
      await runTool("verilator", ["-j", String(availableParallelism()), ...args], { cwd });
      return readFile(join(cwd, "obj_dir", PROGRAM));
    }),
  );
  return {
    design,
    layout,
    cached,
    async install(folder: string): ReturnType<Program["install"]> {
      await writeFile(join(folder, PROGRAM), bytes, { mode: 0o700 });
      return [join(folder, PROGRAM)];
    },
  };
}
