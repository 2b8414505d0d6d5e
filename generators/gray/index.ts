import type { AmplitudePlan } from "../../plan/amplitude.js";
import type { GrayMethod } from "../../plan/gray-methods.js";
import type { Plan } from "../../plan/plan.js";
import { rowStrides } from "../../plan/rows.js";
import { AccumulatorPath } from "./accumulator-path.js";
import { AmplitudeCoder } from "./amplitude.js";
import type { AmplitudeOptions } from "./amplitude-arithmetic.js";
import { PlaneSelector } from "./bit-planes.js";
import { FrameRateControl } from "./frc.js";
import { Precompensator, PulseWidthCoder } from "./overlap.js";
import type { GrayHardware } from "./stage.js";

export const GRAY_HARDWARE: Readonly<Record<GrayMethod, GrayHardware>> = {
  none: {},
  // Its stage is on the input's side: see RasterWriter.
  "frc-before-memory": {},
  frc: {
    stage: ({ plan: { gray, panel, rows, layout, memory, schedule }, half, place, slotEnds, sequencer }) => {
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
        wordClocks: memory.readClocks * (rows.lines === 1 ? schedule.stepsPerBlock : 1),
      });
      return place("frc", control, { slotEnds, stepEnds, scanEnds, cycleEnds });
    },
  },
  "bit-planes": {
    stage: ({ plan: { gray, layout }, place, sequencer: { plane } }) =>
      place("plane_selector", new PlaneSelector({ bits: gray.bits, columns: layout.columnsPerWord }), { plane }),
  },
  overlap: {
    stage: ({ plan: { config, rows, gray, layout, schedule }, place, sequencer }) => {
      if (!config.gray.precompensate) return undefined;
      const sizes = { bits: gray.bits, columns: layout.columnsPerWord, blocksPerSlot: schedule.blocksPerSlot };
      const precompensator = new Precompensator({ ...sizes, window: rows.window });
      return place("precompensator", precompensator, { leadIn: sequencer.segment.eq(0) });
    },
    coder: ({ gray }) => new PulseWidthCoder(gray.bits),
  },
  amplitude: {
    coder: (plan) => new AmplitudeCoder(amplitudeOptions(plan)),
    path: (plan) => {
      if (plan.columnPath !== "counters") return undefined;
      const { columnsPerBeat, beatClocks } = plan.schedule;
      const pace = { columnsPerBeat, beatClocks, wordClocks: plan.memory.readClocks };
      return new AccumulatorPath({ ...amplitudeOptions(plan), ...pace, columns: plan.layout.columnsPerWord });
    },
  },
};

function amplitudeOptions({ gray, rows, config }: Plan): AmplitudeOptions {
  return {
    ...(gray.amplitude as AmplitudePlan),
    lines: rows.lines,
    bits: gray.bits,
    correction: config.gray.correction,
  };
}
