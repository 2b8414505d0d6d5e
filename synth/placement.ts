/** Places a netlist, with one seed after another while the router stalls or a bitstream narrowly misses its timing, and says what was reached. */

import { ToolError } from "../toolchain/tool-error.js";
import type { BoardBuild } from "./boards/build.js";
import type { ClockNeed } from "./families/flow.js";
import { fitPorts } from "./netlist-edits.js";
import { checkOutside, type OutsideResult, type OutsideTiming } from "./outside-timing.js";
import { padDelays } from "./pad-delays.js";
import { type Job, type Packed, pack, placeAndRoute, type Routed } from "./place.js";
import { type ClockResult, sizeProblems } from "./problems.js";
import { RouterStalled } from "./router-watch.js";
import type { Bit } from "./yosys-json.js";

export interface PlacementOptions {
  readonly seeds: readonly number[];
  readonly build?: BoardBuild;
  readonly outside: readonly OutsideTiming[];
  readonly onProgress?: (step: string) => void;
}

export interface Placement extends Packed {
  readonly seed: number;
  /** Missing if the design could not be placed, and then `problems` says why. */
  readonly routed?: Routed;
  readonly problems: readonly string[];
  readonly clocks: readonly ClockResult[];
  /** In the order of `PlacementOptions.outside`. */
  readonly outside: readonly OutsideResult[];
}

/** Another seed seldom gains more than this share. */
const NARROW_MISS = 0.1;

export async function placeDesign(job: Job, options: PlacementOptions): Promise<Placement> {
  const { seeds, build, outside, onProgress } = options;
  const needs = job.constraints.clocks;
  const failed = ({ used, log }: Packed, problems: readonly string[]): Placement => ({
    ...{ used, log, problems, seed: seeds[0] },
    ...{ clocks: clockResults(job), outside: [] },
  });
  // Without a board some ports may have to go, so the cells are counted first, while all are there.
  const counted = build ? undefined : await pack(job);
  const tooLarge = counted ? sizeProblems(counted.used, job.device) : [];
  if (counted && tooLarge.length > 0) return failed(counted, tooLarge);
  const netlist = build
    ? job.netlist
    : fitPorts(
        job.netlist,
        job.device.pins,
        needs.map((need) => need.net),
      );

  let best: Placement | undefined;
  for (const seed of seeds) {
    onProgress?.(seed === seeds[0] ? "Placing and routing" : `Placing and routing again, with seed ${seed}`);
    let routed: Routed;
    try {
      routed = await placeAndRoute({ ...job, netlist }, seed);
    } catch (error) {
      if (error instanceof RouterStalled) continue;
      if (!(error instanceof ToolError)) throw error;
      if (best) continue;
      // A pin that the package lacks stops this too, and is then the user's error.
      const { used } = counted ?? (await pack(job));
      const problems = sizeProblems(used, job.device);
      return failed(
        { used, log: error.log },
        problems.length > 0 ? problems : [`${error.message}\nSee logs/nextpnr.log.`],
      );
    }
    const placement: Placement = {
      ...{ seed, routed, used: (counted ?? routed).used, log: routed.log, problems: [] },
      clocks: clockResults(job, routed),
      outside: build ? outsideResults(job, routed, build, outside) : [],
    };
    if (!best || shortfall(placement, outside) < shortfall(best, outside)) best = placement;
    if (!build || shortfall(best, outside) === 0 || shortfall(best, outside) > NARROW_MISS) break;
  }
  const stalled = `nextpnr's router stopped making progress with seed ${seeds.join(", ")}: try another --seed.`;
  return best ?? failed(counted ?? (await pack(job)), [stalled]);
}

/** The largest share by which a clock or a memory's time is missed. */
function shortfall({ clocks, outside }: Placement, timings: readonly OutsideTiming[]): number {
  return Math.max(
    0,
    ...clocks.filter(({ ok }) => !ok).map(({ fmaxMHz = 0, needMHz = 1 }) => 1 - fmaxMHz / needMHz),
    ...outside
      .filter(({ ok }, index) => !ok && !timings[index].onlyWarns)
      .map(({ allowedNs, leastNs, padsNs }) => 1 - allowedNs / (leastNs + padsNs)),
  );
}

function outsideResults(
  { netlist, device }: Job,
  routed: Routed,
  build: BoardBuild,
  timings: readonly OutsideTiming[],
): OutsideResult[] {
  if (timings.length === 0) return [];
  const facts = {
    pads: build.pads,
    delays: padDelays(routed.delays, netlist, device),
    clockPadNs: device.padBufferNs.output,
    usualInputNs: device.padDelayNs.input,
    clockHz: build.report.clockHz,
  };
  return timings.map((timing) => checkOutside(timing, facts));
}

/** The clocks asked for, then any other that nextpnr found. */
function clockResults({ netlist, constraints }: Job, routed?: Routed): ClockResult[] {
  const bitOf = (net: string): Bit | undefined => netlist.netnames[net]?.bits[0];
  // A clock that also leaves on a pin may be reported under that pin's name.
  const carries = (reported: string, { net }: ClockNeed): boolean =>
    reported === net || (bitOf(net) !== undefined && bitOf(net) === bitOf(reported));
  const timings = [...(routed?.timing ?? [])];
  const asked = constraints.clocks.map((need) => {
    const { name, needMHz } = need;
    const timing = timings.find(([reported]) => carries(reported, need))?.[1];
    return { name, needMHz, ...timing, ok: routed !== undefined && (!timing || timing.fmaxMHz >= needMHz) };
  });
  const others = timings.filter(([reported]) => !constraints.clocks.some((need) => carries(reported, need)));
  return [...asked, ...others.map(([name, timing]) => ({ name, ...timing, ok: true }))];
}
