/** Checks the drivers' switch signals, and turns them into volts on the glass. */
import { GROUNDED_PORT, ROW_SWITCHES, rowPort } from "../../generators/drivers/panel-module.js";
import { driverVolts, type SlotVolts } from "../../model/drivers.js";
import type { Trace } from "../../model/trace.js";
import { upTo } from "../../plan/numbers.js";
import type { Plan } from "../../plan/plan.js";
import { placePorts, rowWords } from "../backends/rows.js";
import { Faults } from "../cosim/faults.js";
import type { Latched } from "../cosim/latch.js";
import type { SimClock } from "../simulator.js";
import { readCodes, readPulseWidths } from "./column-codes.js";
import { columnPorts, DISPLAY_ON, Switches, switchPorts, TIME } from "./switches.js";

export interface Electrodes {
  /** `pins`, with the codes and the display's state as the drivers have them. */
  readonly trace: Trace;
  /** For each slot. */
  readonly volts: readonly SlotVolts[];
  readonly faults: readonly string[];
}

function checkSwitches(plan: Plan, switches: Switches, faults: Faults): void {
  const [[time], [displayOn]] = [switches.words(TIME), switches.words(DISPLAY_ON)];
  const levels = columnPorts(plan);
  const row = switches.misconnected(ROW_SWITCHES.map(rowPort));
  if (row >= 0) faults.add("a Y driver did not select exactly one level", time, `row ${row}`);
  if (displayOn) {
    // A tree of switches selects exactly one tap, whatever its bits are.
    const column = plan.drivers?.selector === "taps" ? -1 : switches.misconnected(levels);
    if (column >= 0) faults.add("an X driver did not select exactly one level", time, `column ${column}`);
    if (switches.closed(GROUNDED_PORT).length > 0) faults.add("an X driver was grounded with disp_on high", time);
  } else if (
    switches.misconnected([GROUNDED_PORT]) >= 0 ||
    [...levels, rowPort("plus"), rowPort("minus")].some((name) => switches.closed(name).length > 0)
  ) {
    faults.add("a driver put a voltage on the glass with disp_on low", time);
  }
}

function describeRows(selected: SlotVolts["selected"]): string {
  const sorted = selected.toSorted((a, b) => a.row - b.row);
  return sorted.map(({ row, volts }) => `${volts > 0 ? "+" : "-"}${row}`).join(" ") || "none";
}

/**
 * Reads each slot's codes and rows from the switches. `pins` gives the slots' times, their reference voltages, and the
 * rows that ought to be selected.
 */
export function readElectrodes(
  plan: Plan,
  { samples: ports }: SimClock,
  samples: Uint32Array,
  pins: Latched,
): Electrodes {
  const { halves, columns, rows } = plan.panel;
  const places = new Map(placePorts(ports).map((port) => [port.name, port]));
  const stride = rowWords(ports);
  const faults = new Faults();
  const trace = { ...pins.trace, codes: pins.trace.codes.slice(), displayOn: new Uint8Array(pins.trace.slots) };
  const atStart: Switches[] = [];
  const hasPulses = plan.drivers?.selector === "pulse-width";
  const steadyPorts = hasPulses ? ROW_SWITCHES.map(rowPort) : switchPorts(plan);
  const moves: Switches[] = [];
  let before: Switches | undefined;
  for (let at = 0; at < samples.length; at += stride) {
    const switches = new Switches(samples.subarray(at, at + stride), places);
    const [[time], [displayOn]] = [switches.words(TIME), switches.words(DISPLAY_ON)];
    checkSwitches(plan, switches, faults);
    while (before && atStart.length < trace.slots && pins.starts[atStart.length] < time) atStart.push(before);
    const inSlot = atStart.length > 0 && time < pins.starts[atStart.length];
    if (inSlot && displayOn && before?.words(DISPLAY_ON)[0] && switches.differFrom(before, steadyPorts))
      faults.add("a driver's outputs moved within a slot", time);
    if (hasPulses) moves.push(switches);
    before = switches;
  }
  while (before && atStart.length < trace.slots) atStart.push(before);

  const codesOf = (slot: number): Trace["codes"] =>
    trace.codes.subarray(slot * halves * columns, (slot + 1) * halves * columns);
  for (const [slot, switches] of atStart.entries()) {
    trace.displayOn[slot] = switches.words(DISPLAY_ON)[0];
    if (!hasPulses) readCodes(plan, switches, codesOf(slot));
  }
  if (hasPulses) readPulseWidths(plan, moves, pins.starts, codesOf, faults);
  const volts = [...driverVolts(plan, trace)].map(([slot, due]): SlotVolts => {
    const { rowVolts = 0 } = plan.voltages.planes[trace.plane[slot]] ?? {};
    const at = (name: "plus" | "minus", volts: number): SlotVolts["selected"] =>
      (atStart[slot]?.closed(rowPort(name)) ?? []).map((row) => ({ row, volts }));
    const selected = [...at("plus", rowVolts), ...at("minus", -rowVolts)];
    const inEachHalf = upTo(halves).flatMap((half) =>
      due.selected.map(({ row, volts }) => ({ row: half * rows + row, volts: due.restVolts + volts })),
    );
    const [expected, actual] = [describeRows(inEachHalf), describeRows(selected)];
    if (expected !== actual)
      faults.add("the Y drivers selected the wrong rows", pins.starts[slot], `${actual.slice(0, 80)}, not ${expected}`);
    // The glass drives its halves alike, as they have just been found to be.
    const inUpperHalf = selected.filter(({ row }) => row < rows);
    return { ...due, selected: inUpperHalf.map(({ row, volts }) => ({ row, volts: volts - due.restVolts })) };
  });
  return { trace, volts, faults: faults.messages };
}
