/** Gowin's LittleBee and Arora. The PLLs' limits are from Project Apicula's `gowin_pll`; the pad delays are estimates. */

import { type Family, isWithin, type PllLimits, type PllOutput, RAM_OF_18_KBIT } from "../device.js";

const VCO_DIVIDERS = [2, 4, 8, 16, 32, 48, 64, 80, 96, 112, 128];

/** The rPLL: out = in / (IDIV_SEL + 1) × (FBDIV_SEL + 1), and the VCO runs at out × ODIV_SEL. */
function* pllOutputs(inputHz: number, limits: PllLimits): Generator<PllOutput> {
  for (let IDIV_SEL = 0; IDIV_SEL < 64; IDIV_SEL++) {
    for (let FBDIV_SEL = 0; FBDIV_SEL < 64 && isWithin(inputHz / (IDIV_SEL + 1), limits.detector); FBDIV_SEL++) {
      const hz = (inputHz * (FBDIV_SEL + 1)) / (IDIV_SEL + 1);
      const ODIV_SEL = VCO_DIVIDERS.find((divider) => isWithin(hz * divider, limits.vco));
      if (ODIV_SEL !== undefined) yield { hz, pll: { IDIV_SEL, FBDIV_SEL, ODIV_SEL } };
    }
  }
}

export const GOWIN: Family = {
  name: "gowin",
  title: "Gowin",
  blockRam: RAM_OF_18_KBIT,
  pllOutputs,
  chips: {
    "gw1nr-9": {
      title: "GW1NR-LV9QN88PC6/I5",
      toolName: "GW1N-9C",
      logicCells: 8640,
      ramBlocks: 26,
      spramBlocks: 0,
      pllLimits: { input: [3, 400], detector: [3, 400], vco: [400, 1200], output: [3.125, 600] },
      padBufferNs: { output: 4.5, input: 1.5 },
      padDelayNs: { output: 9, input: 5 },
      packages: { qn88p: { pins: 71 } },
    },
    "gw2ar-18": {
      title: "GW2AR-LV18QN88C8/I7",
      toolName: "GW2A-18C",
      logicCells: 20736,
      ramBlocks: 46,
      spramBlocks: 0,
      pllLimits: { input: [3, 500], detector: [3, 500], vco: [500, 1250], output: [3.90625, 625] },
      padBufferNs: { output: 3.5, input: 1.5 },
      padDelayNs: { output: 7, input: 4 },
      packages: { qn88: { pins: 66 } },
    },
  },
};
