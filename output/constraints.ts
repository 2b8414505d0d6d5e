/** The files that other tools need beside the Verilog. */

import { InputError } from "../config/errors.js";
import type { CrossingInfo, Design, InstanceInfo } from "../hdl/index.js";
import { renderTemplate } from "../toolchain/templates.js";

const EXTENSIONS = ["f", "sdc", "xdc", "core"];

/** Why each kind of crossing is safe, as the files' comments put it. */
const CROSSING_WORDS: Readonly<Record<CrossingInfo["kind"], string>> = {
  synchronizer: "into a synchronizer",
  held: "data that is still while it is read",
  memory: "a memory with two clocks",
  reset: "a reset",
};

/**
 * A file list, timing constraints and a FuseSoC core, by file name. `clocks` gives each clock port's Hz.
 * `simulationFiles` are the paths of the files outside `rtl/`, among which are the models of vendors' primitives.
 */
export function constraintFiles(
  design: Design,
  clocks: Readonly<Record<string, number>>,
  simulationFiles: readonly string[] = [],
): Record<string, string> {
  const { top, crossings } = design;
  const unknown = crossings.flatMap((path) => [path.fromClock, path.toClock]).find((name) => !(name in clocks));
  if (unknown) throw new InputError(`The timing constraints need the frequency of the clock ${unknown}.`);
  const primitives = modulesIn(design.hierarchy).filter((module) => !Object.hasOwn(design.files, `${module}.v`));
  const data = {
    top,
    sources: Object.keys(design.files).map((name) => `rtl/${name}`),
    models: simulationFiles.filter((path) => primitives.some((module) => path.endsWith(`/${module}.v`))),
    clocks: Object.entries(clocks).map(([name, hz]) => ({ name, period: periodNs(hz) })),
    crossings: clockPairs(crossings).map(({ fromClock, toClock, paths }) => ({
      fromClock,
      toClock,
      paths: paths.map(({ from, to, kind }) => `${from} -> ${to} (${CROSSING_WORDS[kind]})`),
      limit: periodNs(Math.max(clocks[fromClock], clocks[toClock])),
    })),
    synchronizerCells: design.synchronizerStages.map(vivadoCells),
  };
  return Object.fromEntries(EXTENSIONS.map((kind) => [`${top}.${kind}`, renderTemplate(`synth/design.${kind}`, data)]));
}

function modulesIn({ module, children }: InstanceInfo): string[] {
  return [module, ...children.flatMap(modulesIn)];
}

/** Vivado names a flip-flop after its register, with `_reg` and then the bit's index. */
function vivadoCells({ path, width }: Design["synchronizerStages"][number]): string {
  return `${path.replaceAll(".", "/")}_reg${width > 1 ? "[*]" : ""}`;
}

/** Rounded down, so that the constraint is never the looser. */
function periodNs(hz: number): string {
  return (Math.floor(1e12 / hz) / 1000).toFixed(3);
}

interface ClockPair extends Pick<CrossingInfo, "fromClock" | "toClock"> {
  readonly paths: CrossingInfo[];
}

function clockPairs(crossings: readonly CrossingInfo[]): ClockPair[] {
  const pairs = new Map<string, ClockPair>();
  for (const crossing of crossings) {
    const { fromClock, toClock } = crossing;
    const key = `${fromClock} ${toClock}`;
    pairs.set(key, { fromClock, toClock, paths: [...(pairs.get(key)?.paths ?? []), crossing] });
  }
  return [...pairs.values()];
}
