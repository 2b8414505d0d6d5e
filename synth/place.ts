/** Packing, placing and routing, with nextpnr. */

import type { Device } from "../boards/device.js";
import { asText } from "../toolchain/files.js";
import { runProgram } from "../toolchain/nextpnr.js";
import type { Constraints, Resources } from "./families/flow.js";
import { flowFor } from "./families/index.js";
import { watchRouter } from "./router-watch.js";
import type { JsonModule } from "./yosys-json.js";

export interface Packed {
  readonly used: Resources;
  readonly log: string;
}

export interface ClockTiming {
  readonly fmaxMHz: number;
  /** The first net of the slowest path. */
  readonly slowestFrom?: string;
}

export interface Routed extends Packed {
  /** By net name. A clock with no path from one of its registers to another is missing. */
  readonly timing: ReadonlyMap<string, ClockTiming>;
  /** Every delay, in Standard Delay Format. */
  readonly delays: string;
  /** The configuration, as the family's packer reads it. */
  readonly configuration: string;
}

export interface Job {
  readonly netlist: JsonModule;
  readonly device: Device;
  readonly constraints: Constraints;
  readonly system?: boolean;
}

interface Report {
  readonly utilization: Record<string, { used: number } | undefined>;
  readonly fmax: Record<string, { achieved: number }>;
  readonly critical_paths: { from: string; to: string; path: { net?: string }[] }[];
}

/** Yosys names a net that has lost its name after a neighbouring cell, such as SB_LUT4 or DFFRE. That would mislead. */
const NAMED_AFTER_A_CELL = /_[A-Z][A-Z0-9]+_/;

async function runNextpnr(
  { netlist, device, constraints, system }: Job,
  options: readonly string[],
  logicCells?: readonly string[],
): Promise<Packed & { report: Report; text(file: string): string }> {
  const flow = flowFor(device);
  const constraintFiles = Object.entries(flow.constraints(constraints));
  const { log, files } = await runProgram(flow.nextpnr, {
    args: [...flow.nextpnrArguments(device), "--json", "cells.json", "--report", "report.json", ...options],
    files: {
      "cells.json": JSON.stringify({ modules: { top: flow.prepare?.(netlist, constraints.clocks) ?? netlist } }),
      ...Object.fromEntries(constraintFiles.map(([extension, text]) => [`design.${extension}`, text])),
    },
    system,
    onLine: watchRouter(),
  });
  const text = (file: string): string => asText(files[file]);
  const report: Report = JSON.parse(text("report.json"));
  const cells = { ...flow.resources, ...(logicCells && { logicCells }) };
  const count = (resource: keyof Resources): number =>
    cells[resource].reduce((sum, cell) => sum + (report.utilization[cell]?.used ?? 0), 0);
  const used = { logicCells: count("logicCells"), ramBlocks: count("ramBlocks"), spramBlocks: count("spramBlocks") };
  return { used, report, log, text };
}

/** Fills logic cells, and so counts them. It works whether or not the design fits. */
export function pack(job: Job): Promise<Packed> {
  return runNextpnr(job, ["--pack-only"]);
}

export async function placeAndRoute(job: Job, seed: number): Promise<Routed> {
  const { routedOption, routedLogicCells, netDecoration } = flowFor(job.device);
  const options = ["--seed", String(seed), "--timing-allow-fail", routedOption, "routed", "--sdf", "delays.sdf"];
  const { used, report, log, text } = await runNextpnr(job, options, routedLogicCells);
  const timing = new Map<string, ClockTiming>();
  for (const [net, { achieved }] of Object.entries(report.fmax)) {
    const slowest = report.critical_paths.find(({ from, to }) => [from, to].every((end) => end.endsWith(` ${net}`)));
    const first = slowest?.path.find((segment) => segment.net)?.net;
    const slowestFrom = first && !NAMED_AFTER_A_CELL.test(first) ? first.replace(netDecoration, "") : undefined;
    timing.set(net.replace(netDecoration, ""), { fmaxMHz: achieved, slowestFrom: slowestFrom || undefined });
  }
  return { used, timing, delays: text("delays.sdf"), configuration: text("routed"), log };
}

export async function packBitstream({ device, system }: Job, configuration: string): Promise<Uint8Array> {
  const flow = flowFor(device);
  const args = flow.packerArguments(device, "routed", "bitstream");
  const output = await runProgram(flow.packer, { args, files: { routed: configuration }, system });
  return output.files.bitstream as Uint8Array;
}
