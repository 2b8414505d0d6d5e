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
  const word = mls
    ? `${panel.lanes} column codes of ${gray.codeBits} bit${gray.codeBits > 1 ? "s" : ""}, with the leftmost column in the top bits`
    : `${panel.lanes} dots, with the leftmost in the top bit and 1 for on`;
  const atLineEdge = `as ${names.line} falls`;
  const table: [PinRole, string, number, string][] = [
    ["data", names.data, dataWidth, `${word}. Valid as ${names.shift} falls`],
    [
      "lowerData",
      `${names.data}_lower`,
      dataWidth * (panel.halves - 1),
      `For the lower half: ${word}. Valid as ${names.shift} falls`,
    ],
    ["shift", names.shift, 1, `The shift clock. Column drivers take ${names.data} on its falling edge`],
    [
      "line",
      names.line,
      1,
      "The line clock. Its falling edge starts a slot, which shows the data that was just shifted in",
    ],
    ["frame", names.frame, 1, `High ${atLineEdge}: select the first ${mls ? "group" : "row"}`],
    ["rowStep", "row_step", Number(mls), `High ${atLineEdge}, with frame low: select the next group`],
    [
      "pattern",
      names.pattern,
      lines,
      mls
        ? `The signs of the selected rows, valid ${atLineEdge}. Bit r is row r of the group, and 1 is +Vr`
        : `The polarity of the drive voltages. It changes as ${names.line} rises`,
    ],
    [
      "plane",
      "plane",
      planes ? widthFor(gray.bits - 1) : 0,
      `The number of the slot's bit plane, which selects the reference voltages. Valid ${atLineEdge}`,
    ],
    [
      "biasSign",
      "bias_sign",
      Number(planes && config.gray.bias),
      `The sign of the slot's bias voltage, 1 for positive. Valid ${atLineEdge}`,
    ],
    [
      "grayClock",
      "gray_clk",
      Number(gray.needs.pulseWidths),
      "Its falling edges cut a slot into equal pulse-width steps",
    ],
    ["displayOn", "disp_on", 1, "While this is low, the drivers must put no voltage on the glass"],
    ["logicOn", "logic_en", supplies, "High while the module's logic supply is to be on"],
    ["lcdOn", "lcd_en", supplies, "High while the LCD supply is to be on"],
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
