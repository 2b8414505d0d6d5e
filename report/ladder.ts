/** The voltages that the drivers need, and a resistor divider that makes them from the two outermost. */
import { total, upTo } from "../plan/numbers.js";
import type { Plan } from "../plan/plan.js";
import type { PlaneVoltages } from "../plan/voltages.js";

export const DIVIDER_MICROAMPS = 100;

export interface Tap {
  readonly use: string;
  readonly volts: number;
  /** What the divider gives, with its resistors rounded to the E96 series. */
  readonly dividedVolts: number;
  /** The resistor from here to the next tap down. 0 at the last. */
  readonly ohms: number;
}

type Level = readonly [use: string, volts: number];

function nearestE96(ohms: number): number {
  return Number((10 ** (Math.round(96 * Math.log10(ohms)) / 96)).toPrecision(3));
}

/** An ordinary module moves all its levels with the polarity, so that none is negative. */
function moduleLevels({ rowVolts, columnVolts }: PlaneVoltages): Level[] {
  return [
    ["V0: selected row, on column", rowVolts + columnVolts],
    ["V1: other rows", rowVolts],
    ["V2: off column", rowVolts - columnVolts],
    ["V3: off column", 2 * columnVolts],
    ["V4: other rows", columnVolts],
    ["V5: selected row, on column", 0],
  ];
}

function multiLineLevels({ gray, voltages }: Plan, { rowVolts, columnVolts, biasVolts }: PlaneVoltages): Level[] {
  const resting: Level[] =
    biasVolts > 0
      ? [
          ["other rows + bias", biasVolts],
          ["other rows − bias", -biasVolts],
        ]
      : [["other rows", 0]];
  const rows: Level[] = [["row +Vr", rowVolts], ...resting, ["row −Vr", -rowVolts]];
  const steps = gray.amplitude ? 1 : voltages.columnLevels - 1;
  const name = (code: number): string =>
    steps === gray.topCode ? `code ${code}` : `${gray.amplitude ? "D/A reference" : "column"} ${"−+"[code]}Vc`;
  return [...rows, ...upTo(steps + 1).map((code): Level => [name(code), ((2 * code) / steps - 1) * columnVolts])];
}

function divide(levels: readonly Level[]): Tap[] {
  const taps: { use: string; volts: number }[] = [];
  for (const [use, volts] of levels.toSorted((a, b) => b[1] - a[1])) {
    const above = taps.at(-1);
    if (above && above.volts - volts < 1e-6) above.use += ", ";
    else taps.push({ use: "", volts });
    taps[taps.length - 1].use += use;
  }
  const resistors = taps.slice(1).map(({ volts }, above) => {
    return nearestE96(((taps[above].volts - volts) * 1e6) / DIVIDER_MICROAMPS);
  });
  const [top, bottom] = [taps[0].volts, taps[taps.length - 1].volts];
  return taps.map((tap, index) => ({
    ...tap,
    dividedVolts: top - ((top - bottom) * total(resistors.slice(0, index))) / total(resistors),
    ohms: resistors[index] ?? 0,
  }));
}

/** A ladder for each bit plane, from the highest voltage down. Other methods have one. */
export function voltageLadders(plan: Plan): Tap[][] {
  return plan.voltages.planes.map((plane) =>
    divide(plan.panel.interface === "stn" ? moduleLevels(plane) : multiLineLevels(plan, plane)),
  );
}
