/** What to tell the user of a design that does not fit or is too slow. */

import type { Device } from "../boards/device.js";
import { DEVICES } from "../boards/devices.js";
import type { Resources } from "./families/flow.js";
import type { ClockTiming } from "./place.js";

export interface ClockResult extends Partial<ClockTiming> {
  readonly name: string;
  readonly needMHz?: number;
  readonly ok: boolean;
}

/** A new clock means a new placement, whose speed differs by several percent. So advice stays this far below. */
export const ADVISED_SHARE = 0.88;

const SHORTAGES: Readonly<Record<keyof Resources, { what: string; cure: string }>> = {
  logicCells: { what: "logic cells", cure: "Make the design smaller, as with fewer lines or gray bits." },
  ramBlocks: { what: "block RAMs", cure: "Store fewer bits a pixel, or keep the frame in another kind of memory." },
  spramBlocks: { what: "SPRAM blocks", cure: "Only up5k has SPRAM. Store fewer bits a pixel, or use another memory." },
};
const RESOURCE_NAMES = Object.keys(SHORTAGES) as (keyof Resources)[];

export function capacityOf({ logicCells, ramBlocks, spramBlocks }: Device): Resources {
  return { logicCells, ramBlocks, spramBlocks };
}

/** The devices that have room. A block RAM of another family is counted as one of this, which never flatters it. */
function largerDevices(used: Resources, device: Device): string[] {
  const blocksOn = (other: Device): number => used.ramBlocks * Math.ceil(device.blockRam.bits / other.blockRam.bits);
  const roomy = DEVICES.filter(
    (other) =>
      used.logicCells <= other.logicCells &&
      used.spramBlocks <= other.spramBlocks &&
      blocksOn(other) <= other.ramBlocks,
  );
  return [...new Set(roomy.map((other) => other.name))];
}

export function sizeProblems(used: Resources, device: Device): string[] {
  const larger = largerDevices(used, device);
  const elsewhere = larger.length > 0 ? ` These devices have room for it: ${larger.join(", ")}.` : "";
  return RESOURCE_NAMES.filter((key) => used[key] > device[key]).map((key) => {
    const { what, cure } = SHORTAGES[key];
    return `The design needs ${used[key]} ${what} and ${device.name} has ${device[key]}. ${cure}${elsewhere}`;
  });
}

/** `slowerMHz` is a clock that is known to work, if there is one. */
export function timingProblem(clock: ClockResult, device: Device, slowerMHz: number | undefined): string {
  const { name, fmaxMHz = 0, needMHz = 0, slowestFrom } = clock;
  const reached = (Math.floor(fmaxMHz * 10) / 10).toFixed(1);
  const cures = [
    slowerMHz === undefined
      ? "lower the refresh rate or the gray bits, and the clock with them"
      : `lower ${name} to ${slowerMHz} MHz`,
    fmaxMHz > 0.9 * needMHz && "try another seed",
    ["up5k", "lp8k"].includes(device.name) && "use a faster device, such as hx8k",
  ];
  const path = slowestFrom ? ` Its slowest path starts at ${slowestFrom}.` : "";
  return `${name} reaches ${reached} MHz and needs ${Number(needMHz.toFixed(3))} MHz: ${cures.filter(Boolean).join(", or ")}.${path}`;
}
