import { padsOf } from "../boards/pads.js";
import { InputError } from "../config/errors.js";
import { DoesNotFit } from "../plan/board.js";
import { type DesignSource, loadDraft } from "../plan/load.js";
import { MEMORY_KINDS } from "../plan/memory/index.js";
import type { Plan } from "../plan/plan.js";
import { clockFor } from "../synth/boards/clock.js";
import { outsideTimingsOf, panelOf } from "../synth/controller-needs.js";
import { findDevice } from "../synth/devices.js";
import { synthesize as synthesizeSources } from "../synth/index.js";
import { capacityOf } from "../synth/problems.js";
import { withDrivers } from "./architectures.js";
import { designWith, ownPicture } from "./design.js";
import { openPlan, settingsOf } from "./open-plan.js";
import { clocksOf, inFolder, outputFolder, type RunOptions } from "./options.js";
import { readPinFile, type SynthesizeResult, writeSynthesis } from "./synthesis-folder.js";

export type { SynthesizeResult };

export interface SynthesizeOptions extends RunOptions {
  /** The path of a pin file. With a board it moves the signals that it names; without one it needs `device` and `oscillatorHz`. */
  readonly pcf?: string;
  readonly oscillatorHz?: number;
  /** The board's; else hx8k, or up5k for a design with SPRAM. */
  readonly device?: string;
  readonly package?: string;
  /** Without one, a bitstream that narrowly misses its timing is placed again, with up to three more. */
  readonly seed?: number;
  /** Use the Yosys and nextpnr on PATH, not npm's. */
  readonly systemTools?: boolean;
}

function planWith(source: DesignSource, options: SynthesizeOptions, ...settings: string[]): Plan {
  return openPlan(source, {
    ...options,
    ownPins: options.pcf !== undefined,
    set: [...(options.set ?? []), ...settings],
  });
}

/** The same, or undefined if it cannot work. */
function tryPlanWith(source: DesignSource, options: SynthesizeOptions, ...settings: string[]): Plan | undefined {
  try {
    return planWith(source, options, ...settings);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/**
 * The plan knows nothing of the user's own board. This makes it again, at the clock that the PLL gives there and, if
 * the design still works so, with the pads' delays added to a memory chip's access time.
 */
function planForOwnBoard(plan: Plan, source: DesignSource, options: SynthesizeOptions): Plan {
  const { oscillatorHz = 0 } = options;
  if (options.device === undefined || !(oscillatorHz > 0 && Number.isFinite(oscillatorHz))) return plan;
  const device = findDevice(options.device, options.package);
  const { hz } = clockFor({ device, oscillator: { hz: oscillatorHz } }, plan.clockHz);
  const clock = `clock.hz=${hz}`;
  const { kind, readWindow } = plan.memory;
  const accessNs = readWindow && readWindow.chipNs + device.padDelayNs.output + device.padDelayNs.input;
  const padded = accessNs && tryPlanWith(source, options, clock, `memory.${kind}.accessNs=${accessNs}`);
  if (padded) return padded;
  // At a slower clock than planned, every pulse is only longer.
  return hz > plan.clockHz ? planWith(source, options, clock) : (tryPlanWith(source, options, clock) ?? plan);
}

/** The plan's refusal as a result. No tool has run, so no logic cells are counted, and nothing is written. */
function notFitting({ message, board: { device }, used }: DoesNotFit, out: string): SynthesizeResult {
  return {
    ...{ ok: false, problems: [message], warnings: [], device: device.name, package: device.package },
    ...{ logicCells: 0, ...used, capacity: capacityOf(device) },
    ...{ fmaxMHz: null, clocks: [], outside: [], seed: 1, out, files: [] },
  };
}

/** Size and speed on an FPGA, and for a board or a pin file a bitstream. Not to fit, or to miss timing, is a result. */
export async function synthesize(source: DesignSource, options: SynthesizeOptions = {}): Promise<SynthesizeResult> {
  let asked: Plan;
  try {
    asked = planWith(source, options);
  } catch (error) {
    if (!(error instanceof DoesNotFit)) throw error;
    return notFitting(error, outputFolder(loadDraft(source, settingsOf(options)).config, options));
  }
  const { board } = asked;
  const out = outputFolder(asked, options);
  const pcf = readPinFile(options.pcf);
  const device = options.device ?? (board ? undefined : MEMORY_KINDS[asked.memory.kind].device);
  const plan = pcf !== undefined && !board ? planForOwnBoard(asked, source, { ...options, device }) : asked;
  const design = designWith(plan, await ownPicture(plan, options.onProgress));
  const padNames = padsOf(design.ports).map((pad) => pad.name);
  const result = await synthesizeSources({
    design,
    clocks: clocksOf(plan),
    board: board?.name,
    pcf,
    oscillatorHz: options.oscillatorHz,
    device,
    package: options.package,
    panel: panelOf(plan),
    outside: outsideTimingsOf(plan, padNames, asked.memory.readWindow?.chipNs),
    worksAt: (hz) => tryPlanWith(source, options, `clock.hz=${hz}`) !== undefined,
    seed: options.seed,
    system: options.systemTools,
    onProgress: options.onProgress,
  });
  const files = { ...inFolder("rtl", withDrivers(plan, design).files), ...result.files };
  return writeSynthesis({ ...result, files }, { out, board, pcf: options.pcf });
}
