/** A long run of random input, resets and power cycles. It is never judged: only compared with the unmutated design's. */
import fc from "fast-check";
import type { Plan } from "../../plan/plan.js";
import { type ClockSpan, controlRun } from "../../sim/cosim/control.js";
import type { SimOutput, SimRun } from "../../sim/simulator.js";
import { streamTraffic, videoTraffic } from "./raster-traffic.js";
import { spiTraffic } from "./spi-traffic.js";
import { type MakeTraffic, sample } from "./traffic.js";
import { wishboneTraffic } from "./wishbone-traffic.js";

const RESETS = 30;
const POWER_CYCLES = 10;

const TRAFFIC: Readonly<Partial<Record<Plan["input"]["kind"], MakeTraffic>>> = {
  video: videoTraffic,
  spi: spiTraffic,
  wishbone: wishboneTraffic,
  "axi-stream": streamTraffic,
};

export interface RandomRun {
  readonly run: SimRun;
  /** All that can be seen of the design from outside: the panel's pins, and its answers to the host. */
  observe(output: SimOutput): Uint32Array[];
}

export function randomRun(plan: Plan, seed: number): RandomRun {
  const traffic = TRAFFIC[plan.input.kind]?.(plan, seed);
  if (!traffic) throw new Error(`There is no random traffic for the input ${plan.input.kind}.`);
  const maxClocks = Math.ceil(traffic.clocks);

  // The first half runs undisturbed, for the longest periods to come round.
  const half = maxClocks >> 1;
  const clocks = sample(fc.integer({ min: half, max: maxClocks - 1 }), RESETS + POWER_CYCLES, seed);
  const powerOff = clocks.slice(RESETS).map((clock): ClockSpan => [clock, clock + half / clocks.length]);
  return {
    run: { clocks: [controlRun(plan, clocks.slice(0, RESETS), powerOff), traffic.run], maxClocks },
    observe: ({ samples: [pins, answers] }) => [pins, traffic.meaningful?.(answers) ?? answers],
  };
}
