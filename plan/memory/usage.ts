/** How much of the memory's bandwidth a design uses, and what keeps its refresh from going higher. */
import { InputError } from "../../config/errors.js";
import { showHz, showNumber } from "../numbers.js";
import { type Plan, planOrRefusal } from "../plan.js";
import { Overrun } from "./overrun.js";
import { boundary } from "./search.js";

export interface BandwidthSummary {
  /** What the memory could deliver at this clock. Null for block RAM, which is as wide as it is built. */
  readonly peakBitsPerSecond: number | null;
  /** The share of that which the scan uses for pixels. Padding does not count. */
  readonly readShare: number | null;
  /** The share of the same port's time that writing the pixels of video takes while a line lasts, at the memory's own rate. */
  readonly writeShare: number | null;
}

export interface RefreshSummary {
  /** The highest `drive.refreshHz`, in whole hertz, that the plan accepts with all else as it is. */
  readonly maxRefreshHz: number | null;
  /** What stops it there, for people to read. */
  readonly refreshLimit: string | null;
}

export function summarizeBandwidth({
  panel,
  gray,
  rows,
  sequence,
  memory,
  input,
  refreshHz,
  clockHz,
}: Plan): BandwidthSummary {
  const { peakBitsPerClock, peakWriteBitsPerClock } = memory;
  if (!peakBitsPerClock) return { peakBitsPerSecond: null, readShare: null, writeShare: null };
  const pixelBits = panel.channels * gray.storedBits;
  const framesRead = (refreshHz * sequence.slotsPerCycle) / rows.stepsPerScan;
  const peakBitsPerSecond = peakBitsPerClock * clockHz;
  return {
    peakBitsPerSecond,
    readShare: (panel.width * panel.height * pixelBits * framesRead) / peakBitsPerSecond,
    writeShare: peakWriteBitsPerClock ? (input.pixelHz * pixelBits) / (peakWriteBitsPerClock * clockHz) : null,
  };
}

/** The same design at another refresh. */
export function atRefresh({ config }: Plan, refreshHz: number): Plan | InputError {
  return planOrRefusal({ ...config, drive: { ...config.drive, refreshHz } });
}

export function summarizeRefresh(plan: Plan): RefreshSummary {
  // With a frame for every cycle, the input sets the refresh. The low-power module has no frame memory of its own.
  if (plan.lowPower || plan.gray.needs.framePerCycle) return { maxRefreshHz: null, refreshLimit: null };
  const works = (hz: number): boolean => !(atRefresh(plan, hz) instanceof InputError);
  // No slot is shorter than two clocks for each bus word.
  const impossibleHz = Math.ceil(plan.clockHz / (2 * plan.panel.busWords * plan.sequence.slotsPerCycle)) + 1;
  const maxRefreshHz = boundary(Math.floor(plan.refreshHz), impossibleHz, (hz) => hz > 0 && works(hz));
  if (maxRefreshHz === undefined) return { maxRefreshHz: null, refreshLimit: null };
  const refusal = atRefresh(plan, maxRefreshHz + 1);
  return { maxRefreshHz, refreshLimit: refusal instanceof Overrun ? refusal.limit : "the time that the host needs" };
}

/** Lines for `plan` to print, as label and text. */
export function usageFacts({ schedule, memory }: Plan, summary: BandwidthSummary & RefreshSummary): [string, string][] {
  const { peakBitsPerSecond, readShare, writeShare, maxRefreshHz, refreshLimit } = summary;
  const percent = (share: number): string => `${showNumber(100 * share)} %`;
  const facts: [string, string][] = [];
  if (schedule.lineBuffer) {
    const { packing } = memory;
    const packed = packing ? `; a word is packed into ${packing.accessesPerWord} × ${packing.accessBits} bits` : "";
    facts.push(["Line buffer", `2 × ${showNumber(schedule.lineBuffer.entries)} entries${packed}`]);
  }
  if (peakBitsPerSecond !== null && readShare !== null) {
    const writes = writeShare ? `, and writes take ${percent(writeShare)} of the time` : "";
    const peak = `${showNumber(peakBitsPerSecond / 1e6)} Mbit/s`;
    facts.push(["Bandwidth in use", `the scan reads ${percent(readShare)} of the memory's ${peak}${writes}`]);
  }
  if (maxRefreshHz !== null) facts.push(["Fastest refresh", `${showHz(maxRefreshHz)}, limited by ${refreshLimit}`]);
  return facts;
}
