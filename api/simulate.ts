import { basename, join } from "node:path";
import { InputError } from "../config/errors.js";
import { shadowPicture } from "../model/eye/shadow.js";
import { type SightFigures, see, sightFigures } from "../model/eye.js";
import { levelPicture } from "../model/levels.js";
import { encodePng } from "../model/pictures/index.js";
import { type OutputFile, writeOutputFolder } from "../output/folder.js";
import type { DesignSource } from "../plan/load.js";
import { type Remark, remarksOn } from "../report/remarks.js";
import { simReport } from "../report/sim.js";
import type { Mismatch } from "../sim/cosim/compare.js";
import type { Activity } from "../sim/low-power/activity.js";
import { readRtlFolder } from "../sim/rtl-folder.js";
import { SimulationError, type SimulatorName } from "../sim/simulator.js";
import { chooseSimulator } from "../sim/simulators.js";
import { tapeTooLong } from "../sim/tape-size.js";
import { withTempFolder } from "../toolchain/files.js";
import { architectureOf, type CheckedRun, withDrivers } from "./architectures.js";
import { designWith, picturesOf, sentPictures } from "./design.js";
import { openPlanShowing } from "./open-plan.js";
import { inFolder, outputFolder, type RunOptions } from "./options.js";

export interface SimulateOptions extends RunOptions {
  /** A picture file: `input.file` or the test card unless given. An animation plays as video, and its last frame is judged. */
  readonly image?: string;
  readonly simulator?: SimulatorName;
  /** Also write wave.vcd. */
  readonly vcd?: boolean;
  /** A folder of Verilog to check, in place of a fresh one. */
  readonly rtl?: string;
}

export interface SimulateResult extends SightFigures {
  /** The pins equal the golden model and keep their timing, and the glass shows the picture with no DC. */
  readonly match: boolean;
  /** Each check that failed. */
  readonly faults: readonly string[];
  readonly mismatch: Mismatch | null;
  readonly slotsCompared: number;
  readonly clocks: number;
  readonly simulator: SimulatorName;
  /** False if the build came from the cache. */
  readonly compiled: boolean;
  /** The simulator's run, without compiling; and the golden model, the glass and the other checks. */
  readonly simulateSeconds: number;
  readonly checkSeconds: number;
  /** On the glass, the furthest that a pixel is from its gray level, and the most DC. Null if the scan hung. */
  readonly worstLevelError: number | null;
  readonly worstDcVolts: number | null;
  /** Cycles, before the picture came to rest, that showed parts of two frames. */
  readonly tornCycles: number;
  /** Only for the low-power module. */
  readonly activity?: Activity;
  /** What a person would see, in plain words. */
  readonly remarks: readonly Remark[];
  /** The time that the shadow took to work out. */
  readonly shadowSeconds: number;
  readonly out: string;
  /** Paths within `out`. */
  readonly files: readonly string[];
}

const STAGES = { compiling: "Compiling", simulating: "Simulating", checking: "Checking" } as const;

/** Co-simulates the Verilog, and writes what the glass shows as panel.png and seen.png. A failed check is a result, not an error. */
export async function simulate(source: DesignSource, options: SimulateOptions = {}): Promise<SimulateResult> {
  const plan = openPlanShowing(source, options, options.image);
  const { image = plan.config.input.file, onProgress } = options;
  const out = outputFolder(plan, options);
  const rtl = options.rtl === undefined ? undefined : readRtlFolder(options.rtl);
  const tooLong = tapeTooLong(plan);
  if (tooLong) throw new InputError(`${tooLong} Simulate a smaller panel with the same settings.`);
  const pictures = await picturesOf(plan, image, onProgress);
  const simulator = await chooseSimulator(options.simulator, onProgress);
  const design = designWith(plan, pictures[pictures.length - 1]);
  const whole = withDrivers(plan, design);

  return withTempFolder({}, async (scratch) => {
    const vcdFile = options.vcd ? join(scratch, "wave.vcd") : undefined;
    const run = await architectureOf(plan)
      .cosimulate(plan, whole, {
        ...{ simulator, pictures: await sentPictures(plan, image, pictures), rtl, vcdFile },
        onStage: (stage) => onProgress?.(STAGES[stage]),
        onProgress: (share) => onProgress?.(STAGES.simulating, share),
      })
      .catch(brokenOff);
    const { faults, period, output } = run;
    if (output?.vcdTruncated) onProgress?.("The waveform reached its size limit, and ends early");
    const files: Record<string, OutputFile> = rtl ? {} : inFolder("rtl", whole.files);
    if (vcdFile && output) files["wave.vcd"] = { moveFrom: vcdFile };
    const sight = see(plan, period && run.levels && { ...period, levels: run.levels });
    if (period && run.levels && sight.picture) {
      const shown = {
        picture: pictures[pictures.length - 1],
        pictureName: image === undefined ? "the test card" : basename(image),
        levels: run.levels,
      };
      files["panel.png"] = await encodePng(levelPicture(plan, period.glass.levels));
      files["seen.png"] = await encodePng(sight.picture.seen);
      if (plan.config.glass.electrodes)
        files["shadow.png"] = await encodePng(shadowPicture(plan, sight.picture.shadow));
      files["report.html"] = simReport({
        plan,
        design,
        ...shown,
        ...period,
        sight,
        simulator: simulator.name,
        faults,
      });
    }
    await writeOutputFolder(out, "sim", files, [options.rtl ?? [], image ?? []].flat());
    return {
      match: faults.length === 0,
      faults,
      mismatch: run.mismatch ?? null,
      slotsCompared: period?.trace.slots ?? 0,
      clocks: output?.clocks ?? 0,
      simulator: simulator.name,
      compiled: !run.cached,
      simulateSeconds: output?.seconds ?? 0,
      checkSeconds: run.checkSeconds ?? 0,
      worstLevelError: period?.worstLevelError ?? null,
      worstDcVolts: period?.worstDcVolts ?? null,
      tornCycles: run.cycles?.filter((shown) => shown === "torn").length ?? 0,
      ...(run.activity && { activity: run.activity }),
      ...sightFigures(sight),
      remarks: remarksOn(plan, sight),
      shadowSeconds: sight.picture?.shadow.seconds ?? 0,
      out,
      files: Object.keys(files),
    };
  });
}

/** Verilog that hangs the simulator or ends the run has failed its check, and left no pins to judge. */
function brokenOff(error: unknown): Partial<CheckedRun> & Pick<CheckedRun, "faults"> {
  if (!(error instanceof SimulationError)) throw error;
  return { faults: [error.message] };
}
