/** The FPGA families. A new one is a file in `families/` and a line here. */

import type { Device, Family, FamilyName } from "./device.js";
import { ECP5 } from "./families/ecp5.js";
import { GOWIN } from "./families/gowin.js";
import { ICE40 } from "./families/ice40.js";

export const FAMILIES: Readonly<Record<FamilyName, Family>> = { ice40: ICE40, ecp5: ECP5, gowin: GOWIN };

/** Every chip in every package, with a chip's default package first. */
export const DEVICES: readonly Device[] = Object.values(FAMILIES).flatMap(({ name: family, blockRam, chips }) =>
  Object.entries(chips).flatMap(([name, { packages, ...chip }]) =>
    Object.entries(packages).map(([packageName, details]) => ({
      name,
      package: packageName,
      family,
      blockRam,
      ...chip,
      ...details,
    })),
  ),
);

/** For the names in a board's file. Names that a user typed need a kinder message. */
export function device(name: string, packageName: string): Device {
  const found = DEVICES.find((candidate) => candidate.name === name && candidate.package === packageName);
  if (!found) throw new Error(`No family has a device ${name} in ${packageName}.`);
  return found;
}
