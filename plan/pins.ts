import { InputError } from "../config/errors.js";
import type { Config } from "../config/schema.js";
import type { GrayPlan } from "./gray.js";
import { widthFor } from "./numbers.js";
import type { PanelPlan } from "./panel.js";

const PIN_NAMES = {
  mls: { data: "col_data", shift: "col_clk", line: "line_clk", frame: "frame", pattern: "row_pattern" },
  stn: { data: "d", shift: "cl2", line: "cl1", frame: "flm", pattern: "m" },
} as const;

export type PinRole =
  | "data"
  | "lowerData"
  | "shift"
  | "line"
  | "frame"
  | "field"
  | "writeLine"
  | "rowStep"
  | "pattern"
  | "plane"
  | "biasSign"
  | "grayClock"
  | "displayOn"
  | "logicOn"
  | "lcdOn";

/** The pins that the row drivers take as the line clock falls. They hold one value for a whole slot. */
export const ROW_PINS = ["frame", "rowStep", "pattern", "plane", "biasSign"] as const satisfies readonly PinRole[];

export interface PanelPin {
  readonly role: PinRole;
  readonly name: string;
  readonly width: number;
  readonly activeLow: boolean;
  readonly description: string;
}

/** The outputs that go to the panel, in port order. */
export function planPins(config: Config, panel: PanelPlan, gray: GrayPlan, lines: number): PanelPin[] {
  const names = PIN_NAMES[panel.interface];
  const mls = panel.interface === "mls";
  const dataWidth = panel.lanes * gray.codeBits;
  const planes = gray.needs.planeVoltages;
  const supplies = Number(config.power !== undefined);
  const table: [PinRole, string, number, string][] = [
    ["data", names.data, dataWidth, `${panel.lanes} ${mls ? "column codes" : "dots"}, the leftmost in the top lane`],
    ["lowerData", `${names.data}_lower`, dataWidth * (panel.halves - 1), "The same for the lower half"],
    ["shift", names.shift, 1, "Column drivers take the data on its falling edge"],
    ["line", names.line, 1, "Its falling edge starts a slot"],
    ["frame", names.frame, 1, `High at that edge: select the first ${mls ? "group" : "row"}`],
    ["rowStep", "row_step", Number(mls), "High at that edge, with frame low: select the next group"],
    ["pattern", names.pattern, lines, mls ? "Bit r is row r of the group: 1 is +Vr" : "Polarity"],
    [
      "plane",
      "plane",
      planes ? widthFor(gray.bits - 1) : 0,
      "The slot's bit plane, which selects the reference voltages",
    ],
    ["biasSign", "bias_sign", Number(planes && config.gray.bias), "The slot's bias voltage: 1 is positive"],
    [
      "grayClock",
      "gray_clk",
      Number(gray.needs.pulseWidths),
      "Its falling edges cut a slot into equal pulse-width steps",
    ],
    ["displayOn", "disp_on", 1, "Low: the drivers must put no voltage on the glass"],
    ["logicOn", "logic_en", supplies, "Switches the module's logic supply"],
    ["lcdOn", "lcd_en", supplies, "Switches the LCD supply"],
  ];
  const pins = table
    .filter(([, , width]) => width > 0)
    .map(([role, name, width, description]) => ({
      role,
      name,
      width,
      description,
      activeLow: config.panel.activeLow.includes(name),
    }));
  const unknown = config.panel.activeLow.find((name) => !pins.some((pin) => pin.name === name));
  if (unknown !== undefined) {
    throw new InputError(
      `panel.activeLow names ${JSON.stringify(unknown)}, which this design lacks. Its panel pins are ${pins.map((pin) => pin.name).join(", ")}.`,
    );
  }
  return pins;
}
