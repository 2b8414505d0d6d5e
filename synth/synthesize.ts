import { InputError } from "../config/errors.js";
import type { Design } from "../hdl/index.js";
import { requireNextpnr } from "../toolchain/nextpnr.js";
import { renderTemplate } from "../toolchain/templates.js";
import { ToolError } from "../toolchain/tool-error.js";
import { type BoardBuild, type BoardReport, buildForBoard, type TargetOptions } from "./boards/build.js";
import { findDevice } from "./devices.js";
import { mapToCells } from "./map.js";
import { fitPorts, keepNames } from "./netlist-edits.js";
import { type Job, pack, packBitstream, placeAndRoute, type Resources, type Routed } from "./place.js";
import { type ClockResult, sizeProblems, timingProblem } from "./problems.js";
import { checkPlainName, type Sources } from "./sources.js";

export interface CountOptions extends Pick<TargetOptions, "device"> {
  readonly design: Sources;
  /** Use the Yosys and nextpnr on PATH, not npm's. */
  readonly system?: boolean;
}

export interface SynthOptions extends CountOptions, TargetOptions {
  /** Plain Verilog will do, except for a board or a pin file. */
  readonly design: Design | Sources;
  /** The frequency in Hz that each clock port must reach. */
  readonly clocks: Readonly<Record<string, number>>;
  readonly seed?: number;
  readonly onProgress?: (step: string) => void;
}

export interface SynthResult extends Resources {
  readonly ok: boolean;
  /** Each with its figure and what to change. */
  readonly problems: readonly string[];
  readonly device: string;
  readonly package: string;
  readonly capacity: Resources;
  /** Of `clk`. Null if the design does not fit, or no path joins two of its registers. */
  readonly fmaxMHz: number | null;
  readonly clocks: readonly ClockResult[];
  readonly board?: BoardReport;
  /** To be written: the logs under `logs/`, a board's sources under `board/`, and, only if `ok`, `<top>.bin`. */
  readonly files: Readonly<Record<string, string | Uint8Array>>;
}

const LARGEST_SEED = 2 ** 31 - 1;

/** The size alone, with no place and route. It equals what `synthesize` reports with no board. */
export async function countCells({ design, device: name, system }: CountOptions): Promise<Resources> {
  const device = findDevice(name);
  requireNextpnr(system);
  const { netlist } = await mapToCells(design, device, system);
  return (await pack({ netlist, device, system })).used;
}

/** Size and speed on an iCE40, and for a board a bitstream. Not to fit, or to miss timing, is a result. */
export async function synthesize(options: SynthOptions): Promise<SynthResult> {
  const { design, seed = 1, system, onProgress } = options;
  checkOptions(options.clocks, seed);
  const board = buildForBoard(design, options.clocks, options);
  const device = board?.device ?? findDevice(options.device, options.package);
  const needs = clockNeeds(options.clocks, board);
  const nets = needs.map((need) => need.net);
  requireNextpnr(system);

  onProgress?.("Synthesizing");
  const mapped = await mapToCells(board?.sources ?? design, device, system);
  const job: Job = { netlist: keepNames(mapped.netlist, nets), device, system };
  const absent = nets.find((net) => !(net in job.netlist.netnames));
  if (absent && !board) throw new InputError(`${design.top} has no port ${absent}, so that cannot be a clock.`);
  const pcf = renderTemplate("synth/pins.pcf", { pins: board?.pins ?? [], clocks: needs });
  const packed = await pack(job, pcf);
  const problems = sizeProblems(packed, device);

  let routed: Routed | undefined;
  let log = packed.log;
  if (problems.length === 0) {
    onProgress?.("Placing and routing");
    try {
      routed = await placeAndRoute({ ...job, netlist: fitPorts(job.netlist, device.pins, nets) }, pcf, seed);
      log = routed.log;
    } catch (error) {
      if (!(error instanceof ToolError)) throw error;
      log = error.log;
      problems.push(`${error.message}\nTry another seed, other pins, a smaller design or a larger device.`);
    }
  }
  const clocks = clockResults(needs, routed);
  if (routed) problems.push(...clocks.filter((clock) => !clock.ok).map((clock) => timingProblem(clock, device)));

  const files: Record<string, string | Uint8Array> = { "logs/yosys.log": mapped.log, "logs/nextpnr.log": log };
  if (board) Object.assign(files, board.files, { [`board/${design.top}.pcf`]: pcf });
  if (board && routed && problems.length === 0) {
    files[`${design.top}.bin`] = await packBitstream(routed.configuration, system);
  }
  return {
    ok: problems.length === 0,
    problems,
    device: device.name,
    package: device.package,
    ...packed.used,
    capacity: packed.capacity,
    fmaxMHz: clocks.find((clock) => clock.name === "clk")?.fmaxMHz ?? null,
    clocks,
    board: board?.report,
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

interface ClockNeed {
  readonly name: string;
  readonly net: string;
  readonly needMHz: number;
}

function clockNeeds(clocks: SynthOptions["clocks"], board?: BoardBuild): ClockNeed[] {
  return Object.entries(clocks).map(([name, hz]) => ({
    name,
    net: board?.clockNets[name] ?? name,
    needMHz: (board && name === "clk" ? board.report.clockHz : hz) / 1e6,
  }));
}

/** The clocks asked for, then any other that nextpnr found. */
function clockResults(needs: readonly ClockNeed[], routed?: Routed): ClockResult[] {
  const asked = needs.map(({ name, net, needMHz }) => {
    const timing = routed?.timing.get(net);
    return { name, needMHz, ...timing, ok: routed !== undefined && (!timing || timing.fmaxMHz >= needMHz) };
  });
  const others = [...(routed?.timing ?? [])].filter(([net]) => !needs.some((need) => need.net === net));
  return [...asked, ...others.map(([name, timing]) => ({ name, ...timing, ok: true }))];
}
