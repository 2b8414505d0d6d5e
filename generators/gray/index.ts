import type { AmplitudePlan } from "../../plan/amplitude.js";
import type { GrayMethod } from "../../plan/gray-methods.js";
import { rowStrides } from "../../plan/rows.js";
import { AmplitudeCoder } from "./amplitude.js";
import { PlaneSelector } from "./bit-planes.js";
import { FrameRateControl } from "./frc.js";
import { Precompensator, PulseWidthCoder } from "./overlap.js";
import type { GrayHardware } from "./stage.js";

export const GRAY_HARDWARE: Readonly<Record<GrayMethod, GrayHardware>> = {
  none: {},
  // Its stage is on the input's side: see RasterWriter.
  "frc-before-memory": {},
  frc: {
    stage: ({ plan: { gray, panel, rows, layout, schedule }, half, place, slotEnds, sequencer }) => {
      if (!gray.frc || gray.phases === 1) return undefined;
      const { stepEnds, scanEnds, cycleEnds } = sequencer;
      const control = new FrameRateControl({
        pattern: gray.frc,
        channels: panel.channels,
        pixelsPerWord: layout.pixelsPerWord,
        lines: rows.lines,
        blocksPerSlot: schedule.blocksPerSlot,
        stepsPerScan: rows.stepsPerScan,
        strides: rowStrides(rows),
        firstRow: half * panel.rows,
      });
      return place("frc", control, { slotEnds, stepEnds, scanEnds, cycleEnds });
    },
  },
  "bit-planes": {
    stage: ({ plan, place, sequencer: { plane } }) => place("plane_selector", new PlaneSelector(plan), { plane }),
  },
  overlap: {
    stage: ({ plan, place, sequencer }) =>
      plan.config.gray.precompensate
        ? place("precompensator", new Precompensator(plan), { leadIn: sequencer.segment.eq(0) })
        : undefined,
    coder: ({ gray }) => new PulseWidthCoder(gray.bits),
  },
  amplitude: {
    coder: ({ gray, rows, config }) =>
      new AmplitudeCoder({
        ...(gray.amplitude as AmplitudePlan),
        lines: rows.lines,
        bits: gray.bits,
        correction: config.gray.correction,
      }),
  },
};
