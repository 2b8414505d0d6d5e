import { InputError } from "../config/errors.js";
import type { Config } from "../config/schema.js";
import type { GrayPlan } from "./gray.js";
import { upTo } from "./numbers.js";
import type { PanelPlan } from "./panel.js";
import { type RowPlan, storedSegments } from "./rows.js";

/** Like chips in a row, along one half of the panel. A chip serves whole units: bus words, or groups of rows. */
export interface Cascade {
  readonly outputs: number;
  readonly outputsPerUnit: number;
  /** Of one chip. Outputs left over after them are spare. */
  readonly units: number;
  readonly chips: number;
}

/**
 * How an X driver turns a code into a voltage: by one switch for each level, by a tree of switches on the taps of a
 * voltage divider, or by switching between two levels inside the slot.
 */
export type ColumnSelector = "levels" | "taps" | "pulse-width";

export interface DriversPlan {
  readonly x: Cascade;
  readonly y: Cascade;
  readonly selector: ColumnSelector;
  /** The names of an X driver's switch outputs, from the lowest level or bit up. */
  readonly columnSwitches: readonly string[];
  readonly facts: readonly (readonly [string, string])[];
}

const USUAL_OUTPUTS = { columnOutputs: 160, rowOutputs: 120 } as const;

function planSelector({ needs, topCode, codeBits }: GrayPlan): Pick<DriversPlan, "selector" | "columnSwitches"> {
  const numbered = (name: string, count: number): string[] => upTo(count).map((index) => `${name}${index}`);
  if (needs.converters) return { selector: "taps", columnSwitches: numbered("tap", codeBits) };
  if (needs.pulseWidths) return { selector: "pulse-width", columnSwitches: numbered("level", 2) };
  return { selector: "levels", columnSwitches: numbered("level", topCode + 1) };
}

function planCascade(config: Config, key: keyof typeof USUAL_OUTPUTS, outputsPerUnit: number, needed: number): Cascade {
  const outputs = config.drivers?.[key] ?? Math.min(USUAL_OUTPUTS[key], needed * outputsPerUnit);
  const units = Math.floor(outputs / outputsPerUnit);
  if (units === 0) {
    const unit = key === "columnOutputs" ? "bus word (panel.lanes)" : "group of rows";
    throw new InputError(
      `drivers.${key} is ${outputs}, and a driver serves at least one ${unit}: raise it to ${outputsPerUnit}.`,
    );
  }
  return { outputs, outputsPerUnit, units, chips: Math.ceil(needed / units) };
}

/** The last chip's carry can only start the next scan if the scan ends with that chip's last group. */
function checkLastCarry({ units, chips, outputsPerUnit }: Cascade, { stepsPerScan, groups }: RowPlan): void {
  if (stepsPerScan === chips * units) return;
  const blankLines = chips * units - groups;
  throw new InputError(
    `With lowPower.scanStart "carry", a scan must end with the last Y driver's last output. The drivers serve ${chips * units} groups of ${outputsPerUnit} rows, and the scan has ${stepsPerScan}: ` +
      `set panel.blankLines to ${blankLines}, or choose a drivers.rowOutputs that the ${groups * outputsPerUnit} rows fill exactly.`,
  );
}

/** The low-power module always has drivers. */
export function planDrivers(config: Config, panel: PanelPlan, rows: RowPlan, gray: GrayPlan): DriversPlan | undefined {
  if (!config.drivers && !config.lowPower) return undefined;
  if (panel.interface === "stn") {
    throw new InputError(
      'An "stn" module has drivers of its own: remove the drivers section, or set panel.interface to "mls".',
    );
  }
  const x = planCascade(config, "columnOutputs", panel.lanes, panel.busWords);
  const y = planCascade(config, "rowOutputs", storedSegments(rows)[0].rows, rows.groups);
  if (config.lowPower?.scanStart === "carry") checkLastCarry(y, rows);
  const describe = ({ chips, outputs, units, outputsPerUnit }: Cascade): string => {
    const spare = outputs - units * outputsPerUnit;
    return `${chips * panel.halves} of ${outputs} outputs${spare > 0 ? ` (${spare} spare on each)` : ""}`;
  };
  return {
    x,
    y,
    ...planSelector(gray),
    facts: [
      ["X drivers", describe(x)],
      ["Y drivers", describe(y)],
    ],
  };
}
