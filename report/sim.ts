import type { Design } from "../hdl/index.js";
import type { Sight } from "../model/eye.js";
import { type Glass, intendedLevels } from "../model/glass.js";
import type { Picture } from "../model/picture.js";
import type { Trace } from "../model/trace.js";
import { showNumber } from "../plan/numbers.js";
import type { Plan } from "../plan/plan.js";
import { blockDiagram } from "./block-diagram.js";
import { busDiagram, busFacts } from "./bus-timing.js";
import { codeView, ladderView } from "./drive.js";
import { eyeData, eyeView } from "./eye.js";
import { designFigures, FIGURE_KEYS, FIGURES, showFigure, summary } from "./figures.js";
import { grayCurve } from "./gray-curve.js";
import { memoryRows, moduleRows, pinRows } from "./hardware.js";
import { renderPage } from "./page.js";
import { keptSlots, pictureData, waveformData } from "./pixel-data.js";
import { CAUTION } from "./remarks.js";

export interface SimRun {
  readonly plan: Plan;
  readonly design: Design;
  readonly picture: Picture;
  /** Where the picture came from. */
  readonly pictureName: string;
  /** The gray levels that the picture should become. */
  readonly levels: Uint8Array;
  /** The simulated pins, and what the glass made of them. */
  readonly trace: Trace;
  readonly glass: Glass;
  readonly worstLevelError: number;
  readonly worstDcVolts: number;
  readonly sight: Sight;
  readonly simulator: string;
  /** The checks that failed. */
  readonly faults: readonly string[];
}

function memoryFacts({ layout, panel, memory }: Plan): (readonly [string, string])[] {
  return [
    ["Kind", memory.kind],
    ["Word", `${layout.pixelsPerWord} pixels, ${layout.wordBits} bits`],
    ["Words in a buffer", showNumber(layout.frameWords * panel.halves)],
    ["Buffers", `${layout.buffers}`],
    ["Bits in all", showNumber(layout.totalBits)],
    ...memory.facts,
  ];
}

/** The text of `report.html`. */
export function simReport(run: SimRun): string {
  const { plan, design, trace, glass } = run;
  const { panel } = plan;
  const intended = intendedLevels(plan, run.levels);
  const figures = designFigures(plan, run.sight);
  return renderPage({
    title: plan.name,
    template: "sim",
    view: {
      summary: summary(plan),
      pictureName: run.pictureName,
      simulator: run.simulator,
      faults: run.faults,
      slots: showNumber(trace.slots),
      keptSlots: showNumber(keptSlots(plan, trace)),
      panel,
      last: { x: panel.width - 1, y: panel.height - 1 },
      isColor: panel.channels === 3,
      figures: [
        ["Worst gray error", `${showNumber(run.worstLevelError, 3)} levels`],
        ["Worst DC", `${showNumber(1000 * run.worstDcVolts, 3)} mV`],
        ...FIGURE_KEYS.map((key) => [FIGURES[key].label, showFigure(figures, key)]),
      ],
      caution: CAUTION,
      eye: eyeView(plan, run.sight),
      code: codeView(plan),
      ladder: ladderView(plan),
      blocks: blockDiagram(design.hierarchy),
      modules: moduleRows(design.hierarchy),
      // The low-power module's bus is idle under a still picture.
      bus: !plan.lowPower && { diagram: busDiagram(plan), facts: busFacts(plan) },
      pins: pinRows(plan, design),
      memory: { facts: memoryFacts(plan), rows: memoryRows(design) },
    },
    scripts: ["sim.js", "viewer.js", "waveforms.js"],
    data: {
      panel,
      pictures: pictureData(plan, run.picture, intended, glass),
      waveforms: waveformData(plan, trace),
      eye: eyeData(plan, run.sight),
      grayCurve: grayCurve(plan, intended, glass),
    },
  });
}
