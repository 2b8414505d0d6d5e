/**
 * The fixed order of a panel's signals along a board's headers: supplies, control, then data. A signal keeps its place
 * whether or not the design has the ones before it. People solder to this order, so it must never change.
 */

import { splitSignal } from "./pads.js";

/** The signals that can have one place. No design has two of them. */
type Place = readonly string[];

function bits(port: string, from: number, count: number): Place[] {
  return Array.from({ length: count }, (_, index) => [`${port}[${from + index}]`]);
}

const SUPPLIES: readonly Place[] = [["logic_en[0]"], ["lcd_en[0]"]];

const CONTROL: readonly Place[] = [
  ["disp_on[0]"],
  ["cl1[0]", "line_clk[0]"],
  ["cl2[0]", "col_clk[0]"],
  ["flm[0]", "frame[0]"],
  ["m[0]", "row_pattern[0]", "polarity[0]"],
];

/** Multi-line drivers have more control pins: room for 7 lines, and for what a gray method adds. */
const MULTI_LINE_CONTROL: readonly Place[] = [["row_step[0]", "field[0]"], ...bits("row_pattern", 1, 6)];
const GRAY_CONTROL: readonly Place[] = [["plane[0]", "gray_clk[0]"], ["plane[1]"], ["plane[2]"], ["bias_sign[0]"]];

/** The halves take turns, a byte at a time, so that neither moves when there are more lanes or a second half. */
function dataPlaces(port: string, count: number): Place[] {
  return Array.from({ length: Math.ceil(count / 16) }, (_, byte) => [
    ...bits(port, byte * 8, 8),
    ...bits(`${port}_lower`, byte * 8, 8),
  ]).flat();
}

/** No board has more pins. */
const MOST_PLACES = 256;
const MODULE_DATA = dataPlaces("d", MOST_PLACES);
const COLUMN_DATA = dataPlaces("col_data", MOST_PLACES);

const PANEL_PORTS = new Set([
  ...[...SUPPLIES, ...CONTROL, ...MULTI_LINE_CONTROL, ...GRAY_CONTROL].flat().map((name) => splitSignal(name).port),
  ...["d", "d_lower", "col_data", "col_data_lower", "write_line"],
]);

export function isPanelSignal(signal: string): boolean {
  return PANEL_PORTS.has(splitSignal(signal).port);
}

/** The order in which pins are given to signals that have no place of their own, after those with no claim on them. */
export const RELUCTANCE = { grayMethod: 1, driven: 2, avoided: 3, supply: 4 } as const;

export interface PanelPlaces {
  /** The place of a signal, counted from 0. Undefined if it has none of its own, or the board ends before it. */
  placeOf(signal: string): number | undefined;
  /** How unwilling to be to lend an empty place to another signal: 0, or one of `RELUCTANCE`. */
  reluctance(place: number): number;
}

/** The places on a board with `count` pins for outputs. */
export function panelPlaces(multiLine: boolean, count: number): PanelPlaces {
  const control = [...SUPPLIES, ...CONTROL, ...(multiLine ? [...MULTI_LINE_CONTROL, ...GRAY_CONTROL] : [])];
  const places = [...control, ...(multiLine ? COLUMN_DATA : MODULE_DATA)].slice(0, count);
  return {
    placeOf(signal: string): number | undefined {
      const { port, bit } = splitSignal(signal);
      const name = `${port}[${bit}]`;
      const place = places.findIndex((signals) => signals.includes(name));
      return place < 0 ? undefined : place;
    },
    reluctance: (place: number): number =>
      SUPPLIES.includes(places[place])
        ? RELUCTANCE.supply
        : GRAY_CONTROL.includes(places[place])
          ? RELUCTANCE.grayMethod
          : 0,
  };
}
