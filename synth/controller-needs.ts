/** What a controller asks of a board: the guarding of its panel, and the times of the chips outside. */

import { showHz } from "../plan/numbers.js";
import type { PinRole } from "../plan/pins.js";
import type { Plan } from "../plan/plan.js";
import type { PanelOptions } from "./boards/panel-guard.js";
import type { OutsideTiming } from "./outside-timing.js";

/** tIS of a 133 or 143 MHz SDRAM. */
const SDRAM_SETUP_NS = 1.5;
const SDRAM_OUTPUTS = ["cke", "cs_n", "ras_n", "cas_n", "we_n", "bank", "address", "dqm", "data"].map(
  (pin) => `sdram_${pin}`,
);

export function panelOf({ pins, power, lowPower, schedule, sequence }: Plan): PanelOptions {
  // The low-power module's bus runs on a clock of its own.
  if (lowPower) return { pins: pins.filter((pin) => pin.role === "displayOn") };
  if (!power) return { pins };
  // When the button is let go, the signals resume in mid-scan. A whole scan must pass before disp_on rises.
  const scanTicks = Math.ceil((schedule.slotClocks * (sequence.slotsPerScan + 1)) / power.tickClocks);
  return { pins, power: { ...power, lcdTicks: Math.max(power.lcdTicks, scanTicks - power.signalsTicks) } };
}

/** `chipNs` is the chip's own access time, if the plan was made with a longer one. */
function memoryTimings({ memory: { readWindow }, clockHz }: Plan, chipNs?: number): OutsideTiming[] {
  if (!readWindow) return [];
  const cure = `lower clock.hz by a tenth or more from ${showHz(clockHz)}, or try another seed`;
  const read = { clocks: readWindow.clocks, leastNs: chipNs ?? readWindow.chipNs, cure };
  // Half a clock is the least that any of the controllers leaves between these.
  const inOrder = { clocks: 0.5, leastNs: 0, cure };
  return [
    { ...read, what: "An SRAM read", from: ["sram_address", "sram_oe_n"], toInputs: ["sram_data"] },
    {
      ...inOrder,
      what: "The SRAM's setup before a write",
      from: ["sram_address", "sram_data"],
      toOutputs: ["sram_we_n"],
    },
    {
      ...inOrder,
      what: "The SRAM's hold after a write",
      from: ["sram_we_n"],
      toOutputs: ["sram_address", "sram_data"],
    },
    { ...read, what: "A VRAM serial read", from: ["vram_sc"], toInputs: ["vram_serial_data"] },
    { ...read, what: "An SDRAM read", toInputs: ["sdram_data"] },
    { ...inOrder, what: "The SDRAM's setup", leastNs: SDRAM_SETUP_NS, from: SDRAM_OUTPUTS },
  ];
}

/** A pulse's width is the same outside as inside. These are the limits between two pins, whose delays differ. */
function panelTimings({ pins, schedule, config, lowPower }: Plan): OutsideTiming[] {
  if (lowPower) return [];
  const { setupNs, holdNs } = config.panel.timing;
  const named = (...roles: PinRole[]): string[] =>
    pins.filter((pin) => roles.includes(pin.role)).map((pin) => pin.name);
  const [data, shift] = [named("data", "lowerData"), named("shift")];
  const rowPins = named("frame", "rowStep", "pattern", "plane", "biasSign");
  const limit = (key: string, leastNs: number): Pick<OutsideTiming, "leastNs" | "cure" | "onlyWarns"> => ({
    leastNs,
    cure: `if panel.timing.${key} has no margin in it yet, add the pads' share to it`,
    onlyWarns: true,
  });
  const lowClocks = schedule.shiftClocks - schedule.shiftHighClocks;
  return [
    {
      what: "The panel's data setup",
      clocks: schedule.shiftHighClocks,
      from: data,
      toOutputs: shift,
      ...limit("setupNs", setupNs),
    },
    { what: "The panel's data hold", clocks: lowClocks, from: shift, toOutputs: data, ...limit("holdNs", holdNs) },
    {
      what: "The row pins' setup",
      clocks: schedule.lineHighClocks,
      from: rowPins,
      toOutputs: named("line"),
      ...limit("setupNs", setupNs),
    },
  ];
}

/** Those that concern ports which the design has. */
export function outsideTimingsOf(plan: Plan, padNames: readonly string[], chipNs?: number): OutsideTiming[] {
  return [...memoryTimings(plan, chipNs), ...panelTimings(plan)].filter(({ from = [], toInputs = [] }) =>
    [...from, ...toInputs].some((port) => padNames.includes(port)),
  );
}
