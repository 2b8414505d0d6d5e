import fc from "fast-check";
import { test } from "vitest";
import { InputError } from "../../config/errors.js";
import { RUNS, SEED } from "../hdl/random-circuit.js";
import { expectCorrect, tightPlan } from "../support/cosim.js";
import { hasTool } from "../support/tools.js";

const between = (min, max) => fc.integer({ min, max });
const times = (limits) => Object.fromEntries(Object.entries(limits).map(([key, most]) => [key, between(1, most)]));

const randomConfig = fc.record({
  panel: fc.record({
    width: between(1, 40),
    height: between(1, 6).map((half) => 2 * half),
    color: fc.constantFrom("mono", "mono", "rgb"),
    scan: fc.constantFrom("single", "dual"),
    lanes: fc.constantFrom(1, 3, 4, 12, 24),
  }),
  drive: fc.record({ lines: between(1, 3), refreshHz: fc.constantFrom(4000, 9000, 20_000) }),
  gray: fc.constantFrom({ method: "none" }, { method: "none" }, { method: "bit-planes", bits: 2 }),
  input: fc.record({ frameHz: fc.constantFrom(9000, 30_000, 100_000) }),
  memory: fc.record({
    kind: fc.constantFrom("spram", "sram", "sram", "vram", "sdram", "sdram"),
    lineBuffer: fc.constantFrom(true, true, false),
    pixelsPerWord: between(1, 11),
    buffers: fc.constantFrom(1, 1, 2, 3),
    sram: fc.record({ dataBits: between(3, 16), ...times({ accessNs: 60, writePulseNs: 50, releaseNs: 30 }) }),
    sdram: fc.record({
      dataBits: fc.constantFrom(8, 16),
      columnBits: between(2, 5),
      casLatency: between(2, 3),
      refreshMs: fc.constantFrom(0.02, 0.2),
      refreshCommands: fc.constant(4),
      powerUpUs: fc.constant(5),
      ...times({ rasToCasNs: 90, prechargeNs: 90, rasNs: 200, cycleNs: 300, writeRecoveryNs: 90, refreshCycleNs: 200 }),
    }),
    vram: fc.record({
      split: fc.constantFrom("none", "color", "plane"),
      sharedHalves: fc.boolean(),
      rowBits: fc.constant(6),
      columnBits: fc.constant(5),
      serialBits: between(1, 5),
      refreshMs: fc.constantFrom(0.06, 0.2, 8),
      ...times({
        cycleNs: 200,
        rasNs: 90,
        prechargeNs: 70,
        rasToCasNs: 40,
        casNs: 40,
        setupNs: 20,
        holdNs: 30,
        serialNs: 50,
      }),
    }),
  }),
});

const MOST_CYCLE_CLOCKS = 6000;

function accepted(config) {
  try {
    return tightPlan(structuredClone(config));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

test.skipIf(!hasTool("iverilog"))(
  "on the slowest clock that the plan accepts, nothing is lost",
  { timeout: 0 },
  async () => {
    const property = fc.asyncProperty(fc.noBias(randomConfig), async (config) => {
      const plan = accepted(config);
      fc.pre(plan !== undefined && plan.clockHz / plan.refreshHz < MOST_CYCLE_CLOCKS);
      await expectCorrect(plan);
    });
    await fc.assert(property, { seed: SEED, numRuns: RUNS || 16, endOnFailure: true });
  },
);
