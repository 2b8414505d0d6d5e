/** What a family of FPGAs must say of itself: its cells, its constraint files, and how its tools are run. */

import type { FpgaPin } from "../../boards/board.js";
import type { Device, PllSettings } from "../../boards/device.js";
import { constant, Extern, type ExternOptions, type Module, type Signal, type Value } from "../../hdl/index.js";
import type { Program } from "../../toolchain/nextpnr.js";
import type { PinConstraint } from "../boards/pin-file.js";
import type { JsonModule } from "../yosys-json.js";

export interface Resources {
  readonly logicCells: number;
  readonly ramBlocks: number;
  readonly spramBlocks: number;
}

export interface ClockNeed {
  /** The design's port. */
  readonly name: string;
  /** The net that carries it in the netlist, and whether that is a port of the top. */
  readonly net: string;
  readonly isPort: boolean;
  readonly needMHz: number;
}

export interface Constraints {
  readonly pins: readonly PinConstraint[];
  readonly clocks: readonly ClockNeed[];
}

export interface PllRequest {
  readonly device: Device;
  readonly oscillator: FpgaPin & { readonly hz: number };
  readonly settings: PllSettings;
}

export interface PllPorts {
  readonly clock: Value;
  readonly locked: Value;
}

export interface TristateRequest {
  readonly name: string;
  readonly pin: Signal;
  readonly value: Value;
  readonly enable: Value;
}

/** The family's own cells. Each function places one in `top`. */
export interface Cells {
  /** Its reference is `top.clk`. */
  pll(top: Module, request: PllRequest): PllPorts;
  /** Gives the level on the pin. */
  tristatePad(top: Module, request: TristateRequest): Value;
  /** Gives what an output must carry to be `clock` upside down, with no delay but the pad's. */
  invertedClockPad(top: Module, clock: Signal): Value;
  /** For a clock on a pin that leads to a global net, where the tools do not take that way by themselves. */
  globalInputPad?(top: Module, pin: Signal): Value;
}

export interface Flow {
  readonly cells: Cells;
  /** The Yosys command, without `-top`. */
  synthCommand(device: Device): string;
  /** Yosys's folder of the cells' models. */
  readonly modelFolder: string;
  /** Last changes to the netlist, before nextpnr reads it. */
  prepare?(netlist: JsonModule, clocks: readonly ClockNeed[]): JsonModule;
  /** The text of each constraint file, by its extension. nextpnr finds them as `design.<extension>`. */
  constraints(constraints: Constraints): Record<string, string>;
  readonly nextpnr: Program;
  /** All but those for the netlist, the reports and the seed. */
  nextpnrArguments(device: Device): string[];
  /** The option that makes nextpnr write what the packer reads. */
  readonly routedOption: string;
  /** The names in nextpnr's report that add up to each resource. */
  readonly resources: Readonly<Record<keyof Resources, readonly string[]>>;
  /** Those that make up the logic cells after routing, if they are others. */
  readonly routedLogicCells?: readonly string[];
  /** nextpnr chooses no pins by itself. */
  readonly needsEveryPin?: boolean;
  /** Matches what nextpnr adds to a net's name. */
  readonly netDecoration: RegExp;
  readonly packer: Program;
  packerArguments(device: Device, routed: string, bitstream: string): string[];
  readonly bitstreamExtension: string;
  /** Whether a pad can be pulled down as well as up. */
  readonly pullsDown: boolean;
}

interface VendorCell {
  readonly type: string;
  /** What each input is tied to. */
  readonly inputs: Readonly<Record<string, Value>>;
  /** Of one bit each. */
  readonly outputs: readonly string[];
  /** The inout that is the package's pin. */
  readonly pad?: Readonly<Record<string, Signal>>;
  readonly attributes?: Readonly<Record<string, string>>;
}

/** Places a vendor's cell, and gives its ports. */
export function placeCell(
  top: Module,
  name: string,
  { type, inputs, outputs, pad = {}, attributes }: VendorCell,
  parameters: ExternOptions<string>["parameters"] = {},
): Readonly<Record<string, Signal>> {
  const widths = (ports: Readonly<Record<string, Value>>): Record<string, number> =>
    Object.fromEntries(Object.entries(ports).map(([port, { width }]) => [port, width]));
  const cell = new Extern<string>(type, {
    inputs: widths(inputs),
    inouts: widths(pad),
    outputs: Object.fromEntries(outputs.map((port) => [port, 1])),
    parameters,
  });
  return top.instance(name, cell, { ports: { ...inputs, ...pad } }, { attributes }).ports;
}

export const LOW: Value = constant(0, 1);
export const HIGH: Value = constant(1, 1);

/** The name of a bank's standard, such as LVCMOS33. */
export function ioStandard({ volts = 3.3 }: Pick<PinConstraint, "volts">): string {
  return `LVCMOS${Math.round(volts * 10)}`;
}
