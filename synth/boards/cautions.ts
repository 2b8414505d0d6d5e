/** What a user must know before wiring a board. */

import { panelPlaces } from "../../boards/panel-places.js";
import type { Wire } from "../../boards/wiring.js";
import type { PanelPin } from "../../plan/pins.js";
import type { PanelOptions } from "./panel-guard.js";
import type { Target } from "./target.js";

const LEVELS = "The FPGA's pins work at 3.3 V, and 5 V destroys them: a 5 V host needs a level shifter.";
const PANEL_WARNINGS = [
  "A module with 5 V logic may not take 3.3 V as high: drive it through a 74HCT245 or the like.",
  "The LCD supply (VEE or VLCD, often 20 to 40 V, of either sign) comes from its own converter and must never touch " +
    "an FPGA pin. Turn it on after the logic supply and the signals, and off before them.",
  "Join the grounds of the board, the module and the host.",
];

export function placeName({ headerPin, fpgaPin }: Pick<Wire, "headerPin" | "fpgaPin">): string {
  return headerPin ?? `FPGA pin ${fpgaPin}`;
}

function resistors(pins: readonly PanelPin[]): string {
  const enables = pins.filter(({ role }) => ["displayOn", "logicOn", "lcdOn"].includes(role));
  const list = enables.map(({ name, activeLow }) => `${name} to ${activeLow ? "3.3 V" : "ground"}`);
  return `No pin is driven until the bitstream has loaded, and the FPGA pulls them weakly. Fit a 1 kΩ resistor from ${list.join(", from ")}.`;
}

/** Wires on pins that are not what they need. Only the user's own choice, or a full board, leads to them. */
function riskyWires({ board, wires }: Target, hasPanel: boolean): string[] {
  const drivable = board?.pins.filter((pin) => !pin.drivenBy && !pin.volts) ?? [];
  const places = panelPlaces(false, hasPanel ? drivable.length : 0);
  const supplyOn = (wire: Wire): string | undefined =>
    ["logic_en", "lcd_en"].find((supply) => drivable[places.placeOf(supply) ?? -1]?.fpgaPin === wire.fpgaPin);
  const switchesSupplies = wires.some((wire) => wire.signal === "lcd_en");
  return wires.flatMap((wire) => {
    const { drivenBy, volts } = board?.pins.find((pin) => pin.fpgaPin === wire.fpgaPin) ?? {};
    const supply = !switchesSupplies && supplyOn(wire);
    const risks = [
      drivenBy && `which ${drivenBy} can short. Remove that from the board, or move the wire.`,
      volts && `which works at ${volts} V. 3.3 V harms it.`,
      supply && `where other designs have ${supply}. Make sure that no supply switch is wired to it.`,
    ];
    return risks.filter(Boolean).map((risk) => `${wire.signal} is on ${placeName(wire)}, ${risk}`);
  });
}

export function warningsFor(target: Target, panel?: PanelOptions): string[] {
  return [
    ...riskyWires(target, panel !== undefined),
    ...(target.board?.warnings ?? []),
    LEVELS,
    ...(panel ? [...PANEL_WARNINGS, resistors(panel.pins)] : []),
  ];
}

export function buttonNote(label: string, panel?: PanelOptions): string {
  if (!panel) return `power_on is low while ${label} is held.`;
  return panel.power
    ? `Holding ${label} powers the panel down in order: hold it before you cut the power.`
    : `Holding ${label} lowers disp_on: hold it while you switch the LCD supply off, and then cut the power.`;
}
