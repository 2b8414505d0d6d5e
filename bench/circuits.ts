/** The circuits whose size and speed are measured. */
import { readFileSync } from "node:fs";
import { ColumnPath } from "../generators/column/column-path.js";
import { elaborateController } from "../generators/design.js";
import { CorrectionUnit } from "../generators/gray/amplitude.js";
import { placeScan } from "../generators/scan/scan.js";
import { constant, elaborate, Module } from "../hdl/index.js";
import { planAmplitude } from "../plan/amplitude.js";
import { loadPlan } from "../plan/load.js";
import type { Plan } from "../plan/plan.js";
import type { Sources } from "../synth/index.js";

export const COLUMN_SIZES = [
  [4, 4],
  [7, 4],
  [7, 5],
  [15, 8],
] as const;

export function baseline(lines: number, columns: number): Sources {
  const text = readFileSync(new URL("column_generator.v", import.meta.url), "utf8");
  return {
    top: "column_generator",
    files: { "column_generator.v": text.replace("L = 7, K = 4", `L = ${lines}, K = ${columns}`) },
  };
}

/** It has the baseline's ports and throughput: a word in, and a code out, on every clock. */
export function columnPath(architecture: "transposer" | "counters", lines: number, columns: number): Sources {
  return elaborate(new ColumnPath({ architecture, lines, columns }));
}

export function wholeController(): Sources {
  const config = {
    panel: { width: 320, height: 240, lanes: 1 },
    drive: { lines: 7 },
    gray: { method: "none" },
    memory: { pixelsPerWord: 4 },
  } as const;
  return elaborateController(loadPlan(config));
}

/** The whole scan with no data in it, which leaves what makes cl2, cl1, flm, m and disp_on. */
class ScanTiming extends Module {
  constructor(plan: Plan) {
    super();
    const { addressBits, wordBits } = plan.layout;
    const scan = {
      valid: this.wire("reading"),
      ready: this.wire("ready", constant(true)),
      address: this.wire("address", addressBits),
      data: this.wire("data", constant(0, wordBits * plan.panel.halves)),
    };
    const { pins } = placeScan(this, plan, scan, { hasPicture: constant(true) }, constant(true));
    for (const pin of pins.pins.filter(({ width }) => width === 1)) this.expose(pin);
  }
}

export function scanTiming(): Sources {
  const panel = { width: 640, height: 480, color: "rgb", scan: "dual", interface: "stn" } as const;
  return elaborate(new ScanTiming(loadPlan({ panel, gray: { method: "none" } })));
}

/** With a register on its input, so that the first stage is timed too. */
class RegisteredCorrection extends Module {
  constructor({ rows, gray: { bits } }: Plan) {
    super();
    const levels = this.delay("held", this.input("levels", rows.lines * bits));
    this.expose(
      this.instance("unit", new CorrectionUnit(rows.lines, bits, planAmplitude(rows, bits).fractionBits), { levels })
        .correction,
    );
  }
}

export function correction(): Sources {
  return elaborate(new RegisteredCorrection(loadPlan("qvga-amplitude")));
}

/** US 5,754,157 Example 4. It has more ports than any package has pins, so it is placed with only some of them. */
export function exampleFour(): Sources {
  return elaborateController(loadPlan("vga-dual-amplitude"));
}

/** Ours, by name. CI holds each to the cell count in cells.json. */
export const CIRCUITS: Readonly<Record<string, () => Sources>> = {
  ...Object.fromEntries(
    (["transposer", "counters"] as const).flatMap((architecture) =>
      COLUMN_SIZES.map(([lines, columns]) => [
        `${architecture} ${lines}, ${columns}`,
        (): Sources => columnPath(architecture, lines, columns),
      ]),
    ),
  ),
  "whole controller": wholeController,
  "scan timing": scanTiming,
  "square-root correction": correction,
  "example 4": exampleFour,
};
