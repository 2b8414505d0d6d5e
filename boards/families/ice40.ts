/** Lattice iCE40. Pins and pad buffers are from IceStorm's chip database, and the PLL's limits from its `icepll`. */

import { type Chip, type Family, isWithin, type PllLimits, type PllOutput } from "../device.js";

const pllLimits: PllLimits = { input: [10, 133], detector: [10, 133], vco: [533, 1066], output: [16, 275] };
/** FILTER_RANGE is the number of these that the detector's frequency reaches. */
const FILTER_STEPS_MHZ = [0, 17, 26, 44, 66, 101];

/** With simple feedback, out = in / (DIVR + 1) × (DIVF + 1) / 2^DIVQ. */
function* pllOutputs(inputHz: number, limits: PllLimits): Generator<PllOutput> {
  for (let DIVR = 0; DIVR < 16; DIVR++) {
    const detectorHz = inputHz / (DIVR + 1);
    const FILTER_RANGE = FILTER_STEPS_MHZ.filter((step) => detectorHz >= step * 1e6).length;
    for (let DIVF = 0; DIVF < 128 && isWithin(detectorHz, limits.detector); DIVF++) {
      const vcoHz = detectorHz * (DIVF + 1);
      for (let DIVQ = 1; DIVQ <= 6 && isWithin(vcoHz, limits.vco); DIVQ++) {
        yield { hz: vcoHz / 2 ** DIVQ, pll: { DIVR, DIVF, DIVQ, FILTER_RANGE } };
      }
    }
  }
}

const HX_8K_DIE: Omit<Chip, "title" | "packages"> = {
  logicCells: 7680,
  ramBlocks: 32,
  spramBlocks: 0,
  pllLimits,
  toolName: "hx",
  padBufferNs: { output: 4.6, input: 1.2 },
  padDelayNs: { output: 9, input: 4.5 },
};

export const ICE40: Family = {
  name: "ice40",
  title: "iCE40",
  blockRam: {
    bits: 4096,
    shapes: [
      { words: 2048, bits: 2 },
      { words: 1024, bits: 4 },
      { words: 512, bits: 8 },
      { words: 256, bits: 16 },
    ],
  },
  pllOutputs,
  chips: {
    hx8k: {
      ...HX_8K_DIE,
      title: "iCE40HX8K",
      packages: {
        ct256: { pins: 206, pllPads: ["R9", "F7"] },
        bg121: { pins: 93, pllPads: ["L5", "B6"] },
        cb132: { pins: 95, pllPads: ["P7", "A6"] },
      },
    },
    // The 4K part is the 8K die in another package, and nextpnr uses all of it.
    hx4k: { ...HX_8K_DIE, title: "iCE40HX4K", packages: { tq144: { pins: 107, pllPads: ["49", "129"] } } },
    hx1k: {
      ...HX_8K_DIE,
      title: "iCE40HX1K",
      logicCells: 1280,
      ramBlocks: 16,
      packages: {
        tq144: { pins: 96, pllPads: ["49"] },
        cb132: { pins: 95, pllPads: ["P7"] },
        vq100: { pins: 72, lacksPll: true },
      },
    },
    lp8k: {
      ...HX_8K_DIE,
      title: "iCE40LP8K",
      toolName: "lp",
      padBufferNs: { output: 5.7, input: 1.5 },
      padDelayNs: { output: 11.5, input: 5 },
      packages: {
        cm225: { pins: 178, pllPads: ["N7", "D8"] },
        cm121: { pins: 93, pllPads: ["L5", "B6"] },
        cm81: { pins: 63, pllPads: ["G4"] },
      },
    },
    up5k: {
      title: "iCE40UP5K",
      logicCells: 5280,
      ramBlocks: 30,
      spramBlocks: 4,
      pllLimits,
      toolName: "u",
      padBufferNs: { output: 3.2, input: 1.1 },
      padDelayNs: { output: 12, input: 7 },
      packages: { sg48: { pins: 39, pllPads: ["35"] } },
    },
  },
};
