/** Lattice ECP5, at its slowest speed grade. The amounts are from Project Trellis's database; the pad delays are estimates. */

import { type Chip, type Family, isWithin, type PllLimits, type PllOutput, RAM_OF_18_KBIT } from "../device.js";

/** Trellis's `ecppll` lets the detector run down to 3.125 MHz. LiteX stops at 10 MHz, which is the safer. */
const pllLimits: PllLimits = { input: [8, 400], detector: [10, 400], vco: [400, 800], output: [3.125, 400] };
const LARGEST_DIVIDER = 128;

/** CLKOP closes the loop and CLKOS is the clock: out = in / CLKI_DIV × CLKOP_DIV / CLKOS_DIV. */
function* pllOutputs(inputHz: number, limits: PllLimits): Generator<PllOutput> {
  for (let CLKI_DIV = 1; CLKI_DIV <= LARGEST_DIVIDER; CLKI_DIV++) {
    const detectorHz = inputHz / CLKI_DIV;
    for (let CLKOP_DIV = 1; CLKOP_DIV <= LARGEST_DIVIDER && isWithin(detectorHz, limits.detector); CLKOP_DIV++) {
      const vcoHz = detectorHz * CLKOP_DIV;
      for (let CLKOS_DIV = 1; CLKOS_DIV <= LARGEST_DIVIDER && isWithin(vcoHz, limits.vco); CLKOS_DIV++) {
        yield { hz: vcoHz / CLKOS_DIV, pll: { CLKI_DIV, CLKFB_DIV: 1, CLKOP_DIV, CLKOS_DIV } };
      }
    }
  }
}

const SHARED: Pick<Chip, "spramBlocks" | "pllLimits" | "padBufferNs" | "padDelayNs"> = {
  spramBlocks: 0,
  pllLimits,
  padBufferNs: { output: 3.5, input: 1.5 },
  padDelayNs: { output: 7.5, input: 4.5 },
};

export const ECP5: Family = {
  name: "ecp5",
  title: "ECP5",
  blockRam: RAM_OF_18_KBIT,
  pllOutputs,
  chips: {
    // The 12F is the 25F's die, and nextpnr uses all of it.
    "lfe5u-12f": {
      ...SHARED,
      title: "LFE5U-12F",
      toolName: "12k",
      logicCells: 24288,
      ramBlocks: 56,
      packages: { cabga381: { pins: 197 } },
    },
    "lfe5u-85f": {
      ...SHARED,
      title: "LFE5U-85F",
      toolName: "85k",
      logicCells: 83640,
      ramBlocks: 208,
      packages: { cabga381: { pins: 205 } },
    },
  },
};
