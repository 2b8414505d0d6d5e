/** What is known of an FPGA without running a tool. */

export type FamilyName = "ice40" | "ecp5" | "gowin";

/** One way to arrange the bits of a block RAM. */
export interface RamShape {
  readonly words: number;
  readonly bits: number;
}

export interface BlockRam {
  /** The size of one block, in its widest shape. */
  readonly bits: number;
  /** Deepest first. Each has a read port and a write port, with a clock each. */
  readonly shapes: readonly RamShape[];
}

/** The least and the most, in MHz. */
export type Range = readonly [least: number, most: number];

export interface PllLimits {
  readonly input: Range;
  /** The input, after its divider. */
  readonly detector: Range;
  readonly vco: Range;
  readonly output: Range;
}

/** The dividers, under the names of the PLL cell's parameters. */
export type PllSettings = Readonly<Record<string, number>>;

export interface PllOutput {
  readonly hz: number;
  readonly pll: PllSettings;
}

export interface Package {
  /** Pins that can carry a signal. */
  readonly pins: number;
  /** The package leaves the PLL without a supply. */
  readonly lacksPll?: boolean;
  /** A pin for each PLL. A PLL that is in use takes over that pin's input, so only its oscillator may be there. */
  readonly pllPads?: readonly string[];
}

export interface PadDelays {
  readonly output: number;
  readonly input: number;
}

export interface Chip {
  /** As the maker writes it. */
  readonly title: string;
  /** The amounts are those that nextpnr offers. A logic cell is a 4-input look-up table. */
  readonly logicCells: number;
  readonly ramBlocks: number;
  readonly spramBlocks: number;
  readonly pllLimits: PllLimits;
  /** What the family's tools call the chip or its series. */
  readonly toolName: string;
  /** Through the pad's own buffer, which nextpnr does not time. */
  readonly padBufferNs: PadDelays;
  /** From a register to a pin and from a pin to a register, buffer included, to plan with. `synth` checks the real ones. */
  readonly padDelayNs: PadDelays;
  /** The first is the default. */
  readonly packages: Readonly<Record<string, Package>>;
}

export interface Family {
  readonly name: FamilyName;
  readonly title: string;
  readonly blockRam: BlockRam;
  readonly chips: Readonly<Record<string, Chip>>;
  /** Every frequency that the PLL can make of `inputHz`. Of two equal ones, the first is to be preferred. */
  pllOutputs(inputHz: number, limits: PllLimits): Iterable<PllOutput>;
}

/** A chip in one of its packages. */
export interface Device extends Omit<Chip, "packages">, Package {
  readonly name: string;
  readonly package: string;
  readonly family: FamilyName;
  readonly blockRam: BlockRam;
}

export function isWithin(hz: number, [least, most]: Range): boolean {
  return hz >= least * 1e6 && hz <= most * 1e6;
}

/** The 18-kbit block of ECP5 and Gowin. Its ninth bits are lost in shapes narrower than 9. */
export const RAM_OF_18_KBIT: BlockRam = {
  bits: 18432,
  shapes: [
    { words: 16384, bits: 1 },
    { words: 8192, bits: 2 },
    { words: 4096, bits: 4 },
    { words: 2048, bits: 9 },
    { words: 1024, bits: 18 },
    { words: 512, bits: 36 },
  ],
};
