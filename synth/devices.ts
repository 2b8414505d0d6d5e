import { InputError } from "../config/errors.js";

export interface Package {
  /** Pins that can carry a signal. */
  readonly pins: number;
  /** A PLL takes over this pin's input, so an oscillator there must feed it directly. */
  readonly pllPad?: string;
}

interface Chip {
  /** As `synth_ice40 -device` names it. */
  readonly family: "hx" | "lp" | "u";
  /** The first is the default. */
  readonly packages: Readonly<Record<string, Package>>;
}

export interface Device extends Package, Pick<Chip, "family"> {
  readonly name: string;
  readonly package: string;
}

const SG48 = { sg48: { pins: 39, pllPad: "35" } };

/** By nextpnr's names. The 4K parts are 8K dies in other packages. */
const CHIPS: Readonly<Record<string, Chip>> = {
  hx8k: { family: "hx", packages: { ct256: { pins: 206 }, bg121: { pins: 93 }, cb132: { pins: 95 } } },
  hx4k: { family: "hx", packages: { tq144: { pins: 107 } } },
  hx1k: { family: "hx", packages: { tq144: { pins: 96 }, cb132: { pins: 95 }, vq100: { pins: 72 } } },
  lp8k: { family: "lp", packages: { cm225: { pins: 178 }, cm121: { pins: 93 }, cm81: { pins: 63 } } },
  up5k: { family: "u", packages: SG48 },
};

export const DEVICE_NAMES: readonly string[] = Object.keys(CHIPS);

/** A row of a table, by a name in any case. An unknown name lists the valid ones. */
export function lookUp<Row>(table: Readonly<Record<string, Row>>, name: string, what: string): [string, Row] {
  const found = Object.entries(table).find(([key]) => key === name.toLowerCase());
  if (found) return found;
  throw new InputError(`There is no ${what} ${JSON.stringify(name)}. Choose from: ${Object.keys(table).join(", ")}.`);
}

export function findDevice(deviceName: string = "hx8k", packageName?: string): Device {
  const [name, { family, packages }] = lookUp(CHIPS, deviceName.replace(/^ice40-?/i, ""), "device");
  const [chosen, details] = lookUp(packages, packageName ?? Object.keys(packages)[0], `${name} package`);
  return { name, family, package: chosen, ...details };
}
