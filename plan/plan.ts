import type { Board } from "../boards/board.js";
import { InputError } from "../config/errors.js";
import type { Config } from "../config/schema.js";
import { withAdvice } from "./advice.js";
import { atBoardClock, boardOf } from "./board.js";
import { type CodePlan, planCode } from "./code.js";
import { checkCombinations } from "./combinations.js";
import { type Datapath, type Drive, planDatapath } from "./datapath.js";
import { type DriversPlan, planDrivers } from "./drivers.js";
import { Curable } from "./errors.js";
import { planGray } from "./gray.js";
import { checkInStep } from "./in-step.js";
import { checkLowPower, type LowPowerPlan, planLowPower } from "./low-power.js";
import { planPanel } from "./panel.js";
import { type PanelPin, planPins } from "./pins.js";
import { type PowerPlan, planPower } from "./power.js";
import { planLines, planRows } from "./rows.js";
import { planSequence } from "./sequence.js";
import { withSrgbTone } from "./tone.js";
import { planVoltages, type VoltagePlan } from "./voltages.js";

/** Every number that follows from a config. It is all that the generators and the model share. */
export interface Plan extends Drive, Datapath {
  readonly name: string;
  readonly config: Config;
  readonly board?: Board;
  /** With a board, the clock that it really makes. */
  readonly clockHz: number;
  readonly code: CodePlan;
  readonly voltages: VoltagePlan;
  readonly pins: readonly PanelPin[];
  readonly power?: PowerPlan;
  readonly drivers?: DriversPlan;
  readonly lowPower?: LowPowerPlan;
  /** With one line there is nothing to transpose or count. */
  readonly columnPath: "counters" | "transposer" | "direct";
}

/** Throws an `InputError`, with what to change, if the design cannot work. */
export function makePlan(config: Config): Plan {
  const result = planOrRefusal(config);
  if (!(result instanceof InputError)) return deepFreeze(withSrgbTone(result));
  if (!(result instanceof Curable)) throw result;
  throw new InputError(withAdvice(result.message, config, (cured) => !(planOrRefusal(cured) instanceof InputError)));
}

/** For searches: it looks for no cure, leaves an sRGB table straight, and does not freeze its plan. */
export function planOrRefusal(config: Config): Plan | InputError {
  try {
    const board = boardOf(config);
    return { ...planParts(board ? atBoardClock(config, board) : config), board };
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function planParts(config: Config): Plan {
  checkLowPower(config);
  checkCombinations(config);
  checkInStep(config);
  const panel = planPanel(config);
  const lines = planLines(config);
  const rows = planRows(config, panel, lines);
  const code = planCode(config, lines);
  const gray = planGray(config, panel, rows);
  const drive = { rows, gray, sequence: planSequence(config, rows, code, gray) };
  const datapath = config.lowPower ? planLowPower(config, config.lowPower, panel, drive) : planDatapath(config, drive);
  return {
    name: config.name,
    config,
    clockHz: config.clock.hz,
    code,
    ...drive,
    voltages: planVoltages(config, rows, gray),
    pins: planPins(config, panel, gray, lines),
    power: planPower(config, datapath.schedule),
    drivers: planDrivers(config, panel, rows, gray),
    columnPath: lines === 1 ? "direct" : (config.drive.columnPath ?? (gray.amplitude ? "transposer" : "counters")),
    ...datapath,
  };
}

function deepFreeze<Data>(data: Data): Data {
  if (typeof data === "object" && data !== null) Object.values(Object.freeze(data)).forEach(deepFreeze);
  return data;
}
