import { InputError } from "../config/errors.js";
import type { Config } from "../config/schema.js";
import { grayNeeds } from "./gray-methods.js";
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

export interface DriversPlan {
  readonly x: Cascade;
  readonly y: Cascade;
  readonly facts: readonly (readonly [string, string])[];
}

const USUAL_OUTPUTS = { columnOutputs: 160, rowOutputs: 120 } as const;

function checkServable({ panel, gray }: Config): void {
  const reasons: [applies: boolean, reason: string][] = [
    [panel.interface === "stn", 'an "stn" module has drivers of its own'],
    [grayNeeds({ gray }).converters, "amplitude modulation sends D/A words, which need a converter on every column"],
    [grayNeeds({ gray }).pulseWidths, "overlapping scan sends pulse widths, which need a counter on every column"],
  ];
  const found = reasons.find(([applies]) => applies);
  if (found) {
    throw new InputError(
      `The generated X drivers switch each column to one of L + 1 levels, and ${found[1]}: remove the drivers section, or change that choice.`,
    );
  }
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

/** The low-power module always has drivers. */
export function planDrivers(config: Config, panel: PanelPlan, rows: RowPlan): DriversPlan | undefined {
  if (!config.drivers && !config.lowPower) return undefined;
  checkServable(config);
  const x = planCascade(config, "columnOutputs", panel.lanes, panel.busWords);
  const y = planCascade(config, "rowOutputs", storedSegments(rows)[0].rows, rows.groups);
  const describe = ({ chips, outputs, units, outputsPerUnit }: Cascade): string => {
    const spare = outputs - units * outputsPerUnit;
    return `${chips * panel.halves} of ${outputs} outputs${spare > 0 ? ` (${spare} spare on each)` : ""}`;
  };
  return {
    x,
    y,
    facts: [
      ["X drivers", describe(x)],
      ["Y drivers", describe(y)],
    ],
  };
}
