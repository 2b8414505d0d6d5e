/** The files that other tools need beside the Verilog. */

import { InputError } from "../config/errors.js";
import type { CrossingInfo, Design } from "../hdl/index.js";
import { renderTemplate } from "../toolchain/templates.js";

/** A file list, timing constraints and a FuseSoC core, by file name. `clocks` gives each clock port's Hz. */
export function constraintFiles(design: Design, clocks: Readonly<Record<string, number>>): Record<string, string> {
  const { top, crossings } = design;
  const unknown = crossings.flatMap((path) => [path.fromClock, path.toClock]).find((name) => !(name in clocks));
  if (unknown) throw new InputError(`The timing constraints need the frequency of the clock ${unknown}.`);
  const data = {
    top,
    sources: Object.keys(design.files).map((name) => `rtl/${name}`),
    clocks: Object.entries(clocks).map(([name, hz]) => ({ name, period: periodNs(hz) })),
    crossings: clockPairs(crossings).map((pair) => ({
      ...pair,
      limit: periodNs(Math.max(clocks[pair.fromClock], clocks[pair.toClock])),
    })),
  };
  return Object.fromEntries(
    ["f", "sdc", "core"].map((kind) => [`${top}.${kind}`, renderTemplate(`synth/design.${kind}`, data)]),
  );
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
