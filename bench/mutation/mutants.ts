import type { Design, InstanceInfo } from "../../hdl/index.js";
import type { ClockRun } from "../../sim/simulator.js";
import type { Playback, Stimulus } from "../../sim/stimulus/stimulus.js";
import { runYosys } from "../../toolchain/yosys.js";

const SELECT = { name: "mutation", width: 16 } as const;
/** Some of the listed mutations are on clock ports, and are passed over. */
const SPARE_SHARE = 1.5;

export interface Mutants {
  /** One netlist. Its extra input turns on mutation n, counted from 1; 0 leaves the design as it was. */
  readonly design: Design;
  /** Yosys's command for each. */
  readonly mutations: readonly string[];
}

/** The modules in those children of the top that `other`, a design of the same name, lacks. */
export function modulesBeyond({ hierarchy }: Design, other: Design): string[] {
  const shared = new Set(other.hierarchy.children.map(({ module }) => module));
  const modulesIn = ({ module, children }: InstanceInfo): string[] => [module, ...children.flatMap(modulesIn)];
  return hierarchy.children.filter(({ module }) => !shared.has(module)).flatMap(modulesIn);
}

/**
 * Each mutation inverts one bit of one cell's port, holds it at 0 or 1, or lets another bit flip it. With `modules`,
 * only cells that come from those are mutated.
 */
export async function mutate(
  design: Design,
  count: number,
  seed: number,
  modules: readonly string[] = [],
): Promise<Mutants> {
  const { top, files } = design;
  const listed = await runYosys({
    files,
    script: [
      `read_verilog ${Object.keys(files).join(" ")}`,
      `prep -flatten -top ${top}`,
      "opt -full",
      "setundef -zero",
      "write_rtlil design.il",
      `mutate -list ${Math.ceil(count * SPARE_SHARE)} -seed ${seed} -o list.txt ${modules.map((name) => `a:src=*${name}.v:*`).join(" ")}`,
    ].join("\n"),
  });
  // A multiplexer in a clock's path would skew the design even with no mutation selected.
  const mutations = listed.files["list.txt"]
    .split("\n")
    .filter((line) => line !== "" && !/-port \w*CLK/.test(line))
    .slice(0, count);
  const mutated = await runYosys({
    files: { "design.il": listed.files["design.il"] },
    script: [
      "read_rtlil design.il",
      ...mutations.map((line, index) => `${line} -ctrl ${SELECT.name} ${SELECT.width} ${index + 1}`),
      "write_verilog -noattr mutants.v",
    ].join("\n"),
  });
  const select = { ...design.ports[0], ...SELECT, direction: "input" } as const;
  return { design: { ...design, files: mutated.files, ports: [...design.ports, select] }, mutations };
}

export function selectingRun(mutation: number): ClockRun {
  return { periodPs: 1e12, tape: Uint32Array.of(mutation) };
}

/** The same stimulus, with one more tape that selects a mutation. */
export function selecting(stimulus: Stimulus, mutation: number): Stimulus {
  return {
    ...stimulus,
    clocks: [...stimulus.clocks, { name: "mutation_pace", drives: [SELECT], samples: [] }],
    play(...given): Playback {
      const playback = stimulus.play(...given);
      return { ...playback, runs: [...playback.runs, selectingRun(mutation)] };
    },
  };
}
