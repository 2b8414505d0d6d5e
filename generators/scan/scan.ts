import type { Module, Value } from "../../hdl/index.js";
import type { Plan } from "../../plan/plan.js";
import { feedBus } from "../column/bus-feed.js";
import { placeColumns } from "../column/half.js";
import { placeInputLock } from "../gray/input-lock.js";
import type { InputResult } from "../input/kind.js";
import type { ScanPort, WritePort } from "../memory/port.js";
import { readerOptions } from "../memory/reader-options.js";
import { ScanReader } from "../memory/scan-reader.js";
import { PanelPins } from "./panel-pins.js";
import { RowPatternGenerator } from "./row-pattern.js";
import { proveScan } from "./scan.proof.js";
import { Sequencer } from "./sequencer.js";
import { SlotTimer } from "./slot-timer.js";

/** The reader's first step after `start`, and the pins' own registers. */
const FIXED_PIPELINE_CLOCKS = 2;

/** Places all that lies between the memory and the panel's pins. `allowed` low holds `disp_on` low. A scan in
 * step with its input watches `write`. */
export function placeScan(
  top: Module,
  plan: Plan,
  scan: ScanPort,
  input: InputResult,
  allowed: Value,
  write?: WritePort,
): { sequencer: Sequencer; pins: PanelPins } {
  const { rows, gray, sequence } = plan;
  const timer = top.instance(
    "timer",
    new SlotTimer({ ...plan.schedule, pulseSteps: gray.pulseSteps, pauses: Boolean(plan.inStep) }),
  );
  const { slotEnds, start, line, grayClock } = timer;
  const order = { rows, sequence, grayPhases: gray.phases, phasesArePlanes: gray.needs.planeVoltages };
  const sequencer = top.instance("sequencer", new Sequencer(order), { slotEnds });
  const { scanEnds, cycleEnds, frame, rowStep, segment, vector, rotation, inverted, plane, biasSign } = sequencer;
  if (plan.inStep && write) placeInputLock(top, plan.inStep, { write, timer, sequencer });
  const code = { ...rows, matrix: plan.code.matrix, rotates: sequence.rotateCycles > 0 };
  const patterns = top.instance("patterns", new RowPatternGenerator(code), { vector, rotation, inverted, segment });
  const { hasPicture, base, invert } = input;
  const reader = top.instance("reader", new ScanReader(readerOptions(plan, invert !== undefined)), {
    ...{ start, fromTop: sequencer.fromTop, rowStep, segment, cycleEnds, hasPicture, base, invert },
    scan,
  });
  const halves = reader.words.data.split(plan.layout.wordBits).map((levels, half) =>
    placeColumns(top, plan, half, {
      timer,
      sequencer,
      pattern: patterns.columnPattern,
      reader,
      levels,
    }),
  );
  const latency = FIXED_PIPELINE_CLOCKS + reader.latency + halves[0].latency;
  if (latency > plan.schedule.pipelineClocks) {
    throw new Error(`The column path takes ${latency} clocks, and the plan allows ${plan.schedule.pipelineClocks}.`);
  }
  const pinOptions = {
    pins: plan.pins,
    shiftHighClocks: plan.schedule.shiftHighClocks,
    slotsPerScan: sequence.slotsPerScan,
  };
  const rowLevels = { frame, rowStep, plane, biasSign, pattern: patterns.rowPattern };
  const beats = halves.map(({ codes }) => codes);
  const feed = feedBus(top, plan, start, beats, { slotEnds, scanEnds, line, rows: rowLevels });
  const pins = top.instance("pins", new PanelPins(pinOptions), {
    ...{ words: feed.words, slotEnds: feed.slotEnds, scanEnds: feed.scanEnds, line: feed.line, grayClock, allowed },
    ...feed.rows,
  });
  top.formal(() => proveScan(top, plan, { timer, sequencer, reader, scan, pins, proveFeed: feed.prove }));
  return { sequencer, pins };
}
