import { clockSources } from "../boards/clock.js";
import type { Device } from "../boards/device.js";
import { InputError } from "../config/errors.js";
import type { Design } from "../hdl/index.js";
import { requireProgram } from "../toolchain/nextpnr.js";
import { renderTemplate } from "../toolchain/templates.js";
import { type BoardBuild, type BoardReport, type BuildOptions, buildForBoard } from "./boards/build.js";
import { findDevice } from "./devices.js";
import type { ClockNeed, Resources } from "./families/flow.js";
import { flowFor } from "./families/index.js";
import { mapToCells } from "./map.js";
import { countPortBits, keepNames } from "./netlist-edits.js";
import { type OutsideResult, type OutsideTiming, outsideProblem } from "./outside-timing.js";
import { type Job, pack, packBitstream } from "./place.js";
import { type Placement, placeDesign } from "./placement.js";
import { ADVISED_SHARE, type ClockResult, capacityOf, timingProblem } from "./problems.js";
import { checkPlainName, type Sources } from "./sources.js";

export interface CountOptions extends Pick<BuildOptions, "device"> {
  readonly design: Sources;
  /** Use the Yosys and nextpnr on PATH, not npm's. */
  readonly system?: boolean;
}

export interface SynthOptions extends CountOptions, BuildOptions {
  /** Plain Verilog will do, except for a board or a pin file. */
  readonly design: Design | Sources;
  /** The frequency in Hz that each clock port must reach. */
  readonly clocks: Readonly<Record<string, number>>;
  /** The times that a memory chip or a panel needs. They are checked only for a bitstream. */
  readonly outside?: readonly OutsideTiming[];
  /** Whether the design would still work with `clk` at this frequency. Only such a one is advised. */
  readonly worksAt?: (hz: number) => boolean;
  /** Without one, a bitstream that narrowly misses its timing is placed again with the next. */
  readonly seed?: number;
  readonly onProgress?: (step: string) => void;
}

export interface SynthResult extends Resources {
  readonly ok: boolean;
  /** Each with its figure and what to change. */
  readonly problems: readonly string[];
  /** What makes the figures less than the whole truth. */
  readonly warnings: readonly string[];
  readonly device: string;
  readonly package: string;
  readonly capacity: Resources;
  /** Of `clk`. Null if the design does not fit, or no path joins two of its registers. */
  readonly fmaxMHz: number | null;
  readonly clocks: readonly ClockResult[];
  /** The times of a memory chip and the panel, with the pads as they were routed. */
  readonly outside: readonly OutsideResult[];
  /** Of the placement that is reported. */
  readonly seed: number;
  readonly board?: BoardReport;
  /** To be written: the logs under `logs/`, a board's sources under `board/`, and, only if `ok`, the bitstream. */
  readonly files: Readonly<Record<string, string | Uint8Array>>;
}

const LARGEST_SEED = 2 ** 31 - 1;
const DEFAULT_SEEDS = [1, 2, 3, 4];

/** The size alone, with no place and route. It equals what `synthesize` reports with no board. */
export async function countCells({ design, device: name, system }: CountOptions): Promise<Resources> {
  const device = findDevice(name);
  requireProgram(flowFor(device).nextpnr, system);
  const { netlist } = await mapToCells(design, device, system);
  return (await pack({ netlist, device, constraints: { pins: [], clocks: [] }, system })).used;
}

/** Size and speed, and for a board a bitstream. Not to fit, or to miss timing, is a result. */
export async function synthesize(options: SynthOptions): Promise<SynthResult> {
  const { design, seed, system, onProgress } = options;
  checkOptions(options.clocks, seed ?? 0);
  const build = buildForBoard(design, options.clocks, options);
  const device = build?.target.device ?? findDevice(options.device, options.package);
  const flow = flowFor(device);
  for (const program of build ? [flow.nextpnr, flow.packer] : [flow.nextpnr]) requireProgram(program, system);
  if (flow.needsEveryPin && !build) {
    throw new InputError(`The tools for the ${device.name} need a pin for every port: give a board, or a pin file.`);
  }

  onProgress?.("Synthesizing");
  const mapped = await mapToCells(build?.sources ?? design, device, system);
  const needs = clockNeeds(options.clocks, build);
  const netlist = keepNames(
    mapped.netlist,
    needs.map((need) => need.net),
  );
  const absent = needs.find(({ net }) => !(net in netlist.netnames));
  if (absent && !build) throw new InputError(`${design.top} has no port ${absent.net}, so that cannot be a clock.`);
  const job: Job = { netlist, device, constraints: { pins: build?.pins ?? [], clocks: needs }, system };
  const outside = (build && options.outside) ?? [];
  const seeds = seed === undefined ? DEFAULT_SEEDS : [seed];
  const placement = await placeDesign(job, { seeds, build, outside, onProgress });

  const missed = (onlyWarns: boolean): string[] =>
    placement.outside.flatMap((result, index) =>
      result.ok || Boolean(outside[index].onlyWarns) !== onlyWarns ? [] : [outsideProblem(result, outside[index])],
    );
  const problems = [...placement.problems, ...clockProblems(placement, device, options, build), ...missed(false)];
  const files: Record<string, string | Uint8Array> = {
    "logs/yosys.log": mapped.log,
    "logs/nextpnr.log": placement.log,
  };
  if (build) Object.assign(files, build.files, constraintFiles(design.top, job));
  if (build && placement.routed && problems.length === 0) {
    files[`${design.top}.${flow.bitstreamExtension}`] = await packBitstream(job, placement.routed.configuration);
  }
  return {
    ok: problems.length === 0,
    problems,
    warnings: [...pinWarnings(job), ...missed(true)],
    device: device.name,
    package: device.package,
    ...placement.used,
    capacity: capacityOf(device),
    fmaxMHz: placement.clocks.find((clock) => clock.name === "clk")?.fmaxMHz ?? null,
    clocks: placement.clocks,
    outside: placement.outside,
    seed: placement.seed,
    board: build?.report,
    files,
  };
}

function checkOptions(clocks: SynthOptions["clocks"], seed: number): void {
  if (!Number.isInteger(seed) || seed < 0 || seed > LARGEST_SEED) {
    throw new InputError(`The seed is a whole number from 0 to ${LARGEST_SEED}, not ${seed}.`);
  }
  for (const [name, hz] of Object.entries(clocks)) {
    checkPlainName(name, "a clock");
    if (!(hz > 0 && Number.isFinite(hz))) throw new InputError(`The clock ${name} needs a frequency, not ${hz} Hz.`);
  }
}

function clockNeeds(clocks: SynthOptions["clocks"], build?: BoardBuild): ClockNeed[] {
  const made = build ? { clk: build.report.clockHz } : {};
  return Object.entries({ ...made, ...clocks, ...made }).map(([name, hz]) => {
    const net = build?.clockNets.get(name) ?? name;
    return { name, net, isPort: net === name, needMHz: hz / 1e6 };
  });
}

/** The family's own files, and a pin file that `--pcf` can read back. */
function constraintFiles(top: string, { device, constraints }: Job): Record<string, string> {
  const texts = { pcf: renderTemplate("synth/pins.pcf", constraints), ...flowFor(device).constraints(constraints) };
  return Object.fromEntries(Object.entries(texts).map(([extension, text]) => [`board/${top}.${extension}`, text]));
}

function pinWarnings({ netlist, device }: Job): string[] {
  const bits = countPortBits(netlist);
  if (bits <= device.pins) return [];
  return [
    `The design has ${bits} port bits, and the ${device.name} in ${device.package} has only ${device.pins} pins. ` +
      "Some were left unconnected, so the figures hold for it as a part of a larger design, and it cannot stand alone.",
  ];
}

/** For each clock that is missed, a slower one is advised that leaves a margin, can be made, and works. */
function clockProblems(
  { routed, clocks }: Placement,
  device: Device,
  { worksAt }: SynthOptions,
  build?: BoardBuild,
): string[] {
  return clocks
    .filter((clock) => routed && !clock.ok)
    .map((clock) => {
      const mostHz = ADVISED_SHARE * (clock.fmaxMHz ?? 0) * 1e6;
      const isOwn = clock.name === "clk";
      const made = build && isOwn ? clockSources(build.target).map(({ hz }) => hz) : [Math.floor(mostHz / 1e5) * 1e5];
      const slower = made
        .filter((hz) => hz <= mostHz)
        .slice(-8)
        .findLast((hz) => !isOwn || (worksAt?.(hz) ?? true));
      return timingProblem(clock, device, slower && Number((slower / 1e6).toFixed(4)));
    });
}
