/** The clock for a target, or the reason why it cannot be made. */

import { type Clocked, type ClockSource, nearestClock, neighbouringClocks } from "../../boards/clock.js";
import { InputError } from "../../config/errors.js";
import type { Target } from "./target.js";

export function clockFor(target: Clocked, wantedHz: number): ClockSource {
  const source = nearestClock(target, wantedHz);
  if (source) return source;
  const { device, oscillator } = target;
  const [given, wanted] = [oscillator.hz / 1e6, wantedHz / 1e6];
  if (device.lacksPll) {
    throw new InputError(
      `The ${device.name} has no PLL in its ${device.package} package, so it cannot make ${wanted} MHz from a ${given} MHz oscillator. ` +
        `Set the clock to ${given} MHz, or use another oscillator or package.`,
    );
  }
  const choices = neighbouringClocks(target, wantedHz).map((hz) => `${Number((hz / 1e6).toFixed(4))} MHz`);
  throw new InputError(
    `A ${given} MHz oscillator and the PLL cannot make ${wanted} MHz within 1 %. Set the clock to ${choices.join(" or ")}.`,
  );
}

/** Refuses pins that leave no PLL free: one that is in use takes over the input of its pad. */
export function checkPllPads({ device, oscillator, wires, memoryWires }: Target): void {
  const { pllPads = [] } = device;
  const inputs = [...wires, ...memoryWires].filter(
    ({ signal, direction }) => signal !== "clk" && direction !== "output",
  );
  const blockers = inputs.filter((wire) => pllPads.includes(wire.fpgaPin));
  if (pllPads.length === 0 || blockers.length < pllPads.length) return;
  const list = blockers.map(({ signal, fpgaPin }) => `${signal} is on pin ${fpgaPin}`).join(" and ");
  throw new InputError(
    `${list}, whose input the PLL takes over. Put an output there and the input elsewhere, ` +
      `or set the clock to the oscillator's ${oscillator.hz / 1e6} MHz, which needs no PLL.`,
  );
}
