/** All that a board adds to a design. Nothing here runs a tool, so every refusal is quick. */

import type { PllSettings } from "../../boards/device.js";
import { bitsOf, type Pad, padsOf } from "../../boards/pads.js";
import type { Wire } from "../../boards/wiring.js";
import { InputError } from "../../config/errors.js";
import { type Design, elaborate } from "../../hdl/index.js";
import { flowFor } from "../families/index.js";
import type { Sources } from "../sources.js";
import { BoardTop, buttonPort } from "./board-top.js";
import { buttonNote, warningsFor } from "./cautions.js";
import { checkPllPads, clockFor } from "./clock.js";
import type { PanelOptions } from "./panel-guard.js";
import { type PinConstraint, pullOptions } from "./pin-file.js";
import { findTarget, type Target, type TargetOptions } from "./target.js";
import { tiedPins } from "./tied-pins.js";

export interface BuildOptions extends TargetOptions {
  /** For a controller: the board's button and a lost clock then power its panel down. */
  readonly panel?: PanelOptions;
}

export interface BoardReport {
  readonly title: string;
  readonly oscillatorHz: number;
  /** `clk`, as reached. */
  readonly clockHz: number;
  readonly pll?: PllSettings;
  /** The wires to make. Those of a memory chip on the board are not among them. */
  readonly wiring: readonly Wire[];
  readonly warnings: readonly string[];
  readonly notes: readonly string[];
  /** The command that loads the bitstream, if one was written and the board is known. */
  readonly loadCommand?: string;
}

export interface BoardBuild {
  readonly target: Target;
  /** The board top, with the design under it. */
  readonly sources: Sources;
  readonly files: Sources["files"];
  readonly pads: readonly Pad[];
  readonly pins: readonly PinConstraint[];
  /** The net that carries a clock port's signal, where it has another name. */
  readonly clockNets: ReadonlyMap<string, string>;
  readonly report: BoardReport;
}

export function wantsBitstream({ board, pcf, pins }: TargetOptions): boolean {
  return [board, pcf, pins].some((given) => given !== undefined);
}

/** A host's active-low select or reset must read as inactive while the host is unplugged or starting. */
function needsPullUp({ signal, options }: PinConstraint, wires: readonly Wire[]): boolean {
  const isInput = wires.some((wire) => wire.signal === signal && wire.direction === "input");
  return isInput && signal.endsWith("_n") && options.length === 0;
}

/** Undefined if `options` ask for neither a board nor pins. Without `clocks.clk`, the oscillator is the clock. */
export function buildForBoard(
  design: Design | Sources,
  clocks: Readonly<Record<string, number>>,
  { panel, ...options }: BuildOptions,
): BoardBuild | undefined {
  if (!wantsBitstream(options)) {
    if (options.oscillatorHz === undefined) return undefined;
    throw new InputError("An oscillator's frequency goes with a pin file: give one, or leave the frequency out.");
  }
  if (!("ports" in design)) throw new InputError("A bitstream needs an elaborated design.");
  const target = findTarget(design.ports, Object.keys(clocks), options);
  const { board, device, oscillator, wires, memoryWires } = target;
  const { cells, pullsDown } = flowFor(device);
  const pulledDown = target.pins.find((pin) => pin.pull === "down" && !pullsDown);
  if (pulledDown) throw new InputError(`An ${device.title} cannot pull ${pulledDown.signal} down: fit a resistor.`);
  const { hz, pll } = clockFor(target, clocks.clk ?? oscillator.hz);
  if (pll) checkPllPads(target);

  const wired = new Set([...wires, ...memoryWires].map((wire) => wire.signal));
  const pads = padsOf(design.ports).filter((pad) => wired.has(bitsOf([pad])[0].signal));
  const globalInputs = wires
    .filter(
      ({ signal, fpgaPin }) =>
        cells.globalInputPad && Object.hasOwn(clocks, signal) && board?.clockPins.includes(fpgaPin),
    )
    .map((wire) => wire.signal);
  const unused = (net: string): string => (design.ports.some(({ name }) => name === net) ? unused(`${net}2`) : net);
  const clockNets = new Map(globalInputs.map((name) => [name, unused(`${name}_global`)]));
  if (pll) clockNets.set("clk", unused("pll_clk"));
  const hasUseForButton = panel !== undefined || design.ports.some((port) => port.name === "power_on");
  const button =
    hasUseForButton && !wires.some((wire) => wire.fpgaPin === board?.button?.pin) ? board?.button : undefined;
  const tied = tiedPins(target);
  const top = elaborate(
    new BoardTop({
      ...{ design, cells, pads, clockNets, panel, tied },
      pll: pll && { device, oscillator, settings: pll },
      buttonPressed: button?.pressed,
    }),
    { name: `${design.top}_board` },
  );

  const onBoard = (
    signal: string,
    { pin, volts }: { pin: string; volts?: number },
    pull?: "up" | "down",
  ): PinConstraint => ({
    ...{ signal, fpgaPin: pin, headerPin: null, volts },
    ...pullOptions(pull),
  });
  return {
    target,
    sources: { top: top.top, files: { ...design.files, ...top.files } },
    files: Object.fromEntries(Object.entries(top.files).map(([name, text]) => [`board/${name}`, text])),
    pads,
    pins: [
      onBoard("clk", oscillator),
      ...(button
        ? [onBoard(buttonPort(button.pressed), button, button.pressed ? (pullsDown ? "down" : undefined) : "up")]
        : []),
      ...target.pins.map((pin) => (panel && needsPullUp(pin, wires) ? { ...pin, ...pullOptions("up") } : pin)),
      ...tied.map((pin) => onBoard(pin.name, pin)),
    ],
    clockNets,
    report: {
      title: board?.title ?? "your board",
      oscillatorHz: oscillator.hz,
      clockHz: hz,
      pll,
      wiring: wires,
      warnings: warningsFor(target, panel),
      notes: [...(board?.notes ?? []), ...(button ? [buttonNote(button.label, panel)] : [])],
    },
  };
}
