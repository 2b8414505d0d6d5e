/** Verilog to WebAssembly with npm's tools alone: Yosys writes C++ (CXXRTL) and clang compiles it. */

import { readFileSync } from "node:fs";
import { cachedBuild } from "../../toolchain/cache.js";
import { renderTemplate, templatePath } from "../../toolchain/templates.js";
import { runYosys } from "../../toolchain/yosys.js";
import type { SimDesign } from "../simulator.js";
import { cutClockNets } from "./clock-nets.js";
import { compileWithRuntime, runtimeStamp } from "./cxxrtl-runtime.js";
import { cutDeepLogic } from "./deep-logic.js";
import { exposeInnerSignals } from "./inner-signals.js";
import type { Netlist } from "./netlist.js";
import { exposeTriggers } from "./triggers.js";
import { resolveTristates } from "./tristates.js";
import { WRAPPER, type Wrapped, wrap } from "./wrapper.js";

const MAIN = "sim/embedded.cc.hbs";

export interface Compiled {
  readonly module: WebAssembly.Module;
  readonly cached: boolean;
}

interface Scripts {
  readonly flatten: string;
  readonly translate: string;
}

/** A build `forBench` can be stepped by hand and shows its inner signals, but cannot play tapes. */
export async function compileDesign(design: SimDesign, forBench: boolean = false): Promise<Compiled> {
  const wrapped = wrap(design);
  const scripts = yosysScripts(wrapped, forBench);
  const harness = renderTemplate("sim/harness.h", wrapped.layout);
  const main = readFileSync(templatePath(MAIN), "utf8");
  const edits = [resolveTristates, cutClockNets, exposeTriggers, exposeInnerSignals, cutDeepLogic, toCpp];
  const recipe = [scripts, harness, main, edits.map(String)];
  const { bytes, cached } = await cachedBuild([runtimeStamp(), recipe, wrapped.files], () =>
    compileWithRuntime(toCpp(wrapped, scripts, forBench).then((files) => ({ ...files, "harness.h": harness }))),
  );
  return { module: await WebAssembly.compile(bytes), cached };
}

function yosysScripts({ files, layout: { waveform } }: Wrapped, forBench: boolean): Scripts {
  const flatten = [
    `read_verilog -nosynthesis ${Object.keys(files).join(" ")}`,
    `hierarchy -check -top ${WRAPPER}`,
    "proc",
    "delete t:$print t:$check",
    "tribuf",
    "flatten",
    "memory_collect",
    "opt_expr -mux_undef",
    // Zero, as on Verilator. Left unknown, the optimizer would choose whichever value suits it.
    "setundef -zero -undriven -init",
    waveform || forBench ? "opt_clean" : "opt -purge -keepdc -nosdff",
    "write_json netlist.json",
  ];
  const translate = [
    "read_json netlist.json",
    `hierarchy -top ${WRAPPER}`,
    // Two parts of one bus may feed each other; whole, the bus would look like a loop and cost extra passes.
    ...(waveform ? ["opt_clean"] : ["splitnets -driver", "opt_clean -purge"]),
    `write_cxxrtl -g${waveform ? 4 : 0} design.cc`,
  ];
  return { flatten: flatten.join("\n"), translate: translate.join("\n") };
}

async function toCpp({ files, layout }: Wrapped, scripts: Scripts, forBench: boolean): Promise<Record<string, string>> {
  const json = JSON.parse((await runYosys({ script: scripts.flatten, files })).files["netlist.json"]);
  const netlist: Netlist = json.modules[WRAPPER];
  resolveTristates(netlist);
  const inner = forBench && exposeInnerSignals(netlist);
  const clockPorts = layout.clocks.map(({ id }) => `c${id}clock`);
  const { nets, clocks, derived } = cutClockNets(netlist, clockPorts);
  const alwaysSettles = forBench || layout.waveform || clocks.some((clock) => clock.feedsLogic);
  const triggers = alwaysSettles ? undefined : exposeTriggers(netlist, derived);
  cutDeepLogic(netlist);
  const made = await runYosys({ script: scripts.translate, files: { "netlist.json": JSON.stringify(json) } });
  const design = made.files["design.cc"];
  const onePass = design.includes("bool converged = true;");
  // Only the quick way through an edge, which needs `triggers`, commits wires without comparing them.
  const widths = Array.from({ length: triggers ? 32 : 0 }, (_, index) => index + 1);
  const bench = inner && { outputs: inner.outputs, layoutLiteral: JSON.stringify(JSON.stringify(inner.layout)) };
  return {
    "design.cc": design,
    "main.cc": renderTemplate(MAIN, {
      ...layout,
      nets,
      clocks,
      widths,
      bench,
      triggers: (onePass && triggers) || false,
    }),
  };
}
