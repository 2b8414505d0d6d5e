/** Size and speed on an iCE40 HX8K. */

import { PRESETS } from "../config/presets/index.js";
import { loadPlan } from "../plan/load.js";
import { showNumber } from "../plan/numbers.js";
import { type Sources, synthesize } from "../synth/index.js";
import {
  baseline,
  COLUMN_SIZES,
  columnPath,
  correction,
  exampleFour,
  scanTiming,
  wholeController,
} from "./circuits.js";
import { type Figure, median, times } from "./figure.js";

interface Placed {
  readonly cells: number;
  readonly mhz: number;
}

const SEEDS = [1, 2, 3];

async function place(design: Sources, seeds: readonly number[] = SEEDS): Promise<Placed> {
  const runs = [];
  for (const seed of seeds) runs.push(await synthesize({ design, clocks: { clk: 48e6 }, seed }));
  return { cells: runs[0].logicCells, mhz: median(runs.map(({ fmaxMHz }) => fmaxMHz ?? 0)) };
}

function show({ cells, mhz }: Placed): string {
  return `${showNumber(cells)} cells, ${mhz.toFixed(0)} MHz`;
}

export async function* columnPaths(): AsyncGenerator<Figure> {
  for (const [lines, columns] of COLUMN_SIZES) {
    const size = `L = ${lines}, K = ${columns}`;
    const byHand = await place(baseline(lines, columns));
    yield { measure: `Hand-written column path, ${size}`, result: show(byHand), target: "", met: true };
    const goals = { transposer: [1, 1], counters: lines >= 7 ? [0.45, 1.2] : [1, 1] } as const;
    for (const architecture of ["transposer", "counters"] as const) {
      const ours = await place(columnPath(architecture, lines, columns));
      const [cells, speed] = [ours.cells / byHand.cells, ours.mhz / byHand.mhz];
      const [mostCells, leastSpeed] = goals[architecture];
      yield {
        measure: `Generated, \`${architecture}\``,
        result: `${show(ours)}: ${times(cells)}, ${times(speed)}`,
        target: `≤ ${mostCells}×, ≥ ${leastSpeed}×`,
        met: cells <= mostCells && speed >= leastSpeed,
      };
    }
  }
}

export async function* blocks(): AsyncGenerator<Figure> {
  const circuits = [
    ["Whole controller: 320×240, L = 7, K = 4, 1 bit, 1 lane", wholeController, 430, 150],
    ["Scan timing, 640×480 color dual `stn`", scanTiming, 150, 150],
    ["Square-root correction, L = 7, 8 bits, a result a clock", correction, undefined, 100],
  ] as const;
  for (const [measure, circuit, mostCells, leastMhz] of circuits) {
    const placed = await place(circuit());
    const target = `${mostCells ? `≤ ${mostCells} cells, ` : ""}≥ ${leastMhz} MHz`;
    yield {
      measure,
      result: show(placed),
      target,
      met: placed.cells <= (mostCells ?? placed.cells) && placed.mhz >= leastMhz,
    };
  }
  const example = await place(exampleFour(), SEEDS.slice(0, 1));
  yield {
    measure:
      "`vga-dual-amplitude`, Example 4 of US 5,754,157, with only as many ports as the package has pins; one seed",
    result: show(example),
    target: "≤ 7,680 cells, ≥ 66 MHz",
    met: example.cells <= 7680 && example.mhz >= 66,
  };
  const shares = PRESETS.map(({ name }) => {
    const { layout, panel, gray } = loadPlan(name);
    return layout.totalBits / layout.buffers / (panel.columns * panel.height * gray.storedBits);
  });
  const worst = Math.max(...shares);
  yield {
    measure: "Bits in a buffer over width × height × depth, worst preset",
    result: times(worst),
    target: "≤ 1.05×",
    met: worst <= 1.05,
  };
}
