import { checkTopName } from "../generators/top-name.js";
import type { DesignSource } from "../plan/load.js";
import {
  type BandwidthSummary,
  type RefreshSummary,
  summarizeBandwidth,
  summarizeRefresh,
  usageFacts,
} from "../plan/memory/usage.js";
import type { Plan } from "../plan/plan.js";
import { type BoardSummary, summarizeBoard } from "./fit/summary.js";
import { openDesign } from "./open-plan.js";
import type { DesignOptions } from "./options.js";

export interface PlanSummary extends BoardSummary, BandwidthSummary, RefreshSummary {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  /** L, K and M. */
  readonly lines: number;
  readonly pixelsPerWord: number;
  readonly vectors: number;
  readonly groups: number;
  /** N: dummy and virtual rows included. */
  readonly drivenRows: number;
  readonly grayMethod: string;
  readonly grayLevels: number;
  /** The most that rounding a D/A word can move a pixel, in gray levels. Null if the columns have no converters. */
  readonly grayErrorLevels: number | null;
  readonly clockHz: number;
  /** Cycles a second, as reached. */
  readonly refreshHz: number;
  readonly slotClocks: number;
  /** The least that a slot could last. */
  readonly neededClocks: number;
  readonly slotsPerCycle: number;
  /** Slots after which a still picture's waveform repeats. */
  readonly slotsPerPeriod: number;
  /** The shift clock at its fastest. */
  readonly shiftHz: number;
  readonly inputKind: string;
  /** The pixel clock that is planned for, and the fastest that would work. Null where there is none, or no limit. */
  readonly pixelHz: number | null;
  readonly maxPixelHz: number | null;
  readonly memoryKind: string;
  readonly memoryBits: number;
  readonly wordBits: number;
  readonly buffers: number;
  /** What the scan reads. */
  readonly readBitsPerSecond: number;
  /** Vr and Vc. */
  readonly rowVolts: number;
  readonly columnVolts: number;
  readonly supplyVolts: number;
  readonly columnLevels: number;
  /** The RMS of an on pixel, of an off pixel, and their ratio. */
  readonly onVolts: number;
  readonly offVolts: number;
  readonly selectionRatio: number;
  /** Vr/Vc. Then what it and the selection ratio would be with no `drive.voltageRatio`. */
  readonly voltageRatio: number;
  readonly defaultVoltageRatio: number;
  readonly defaultSelectionRatio: number;
  /** By bit plane, least significant first. Other gray methods have one. */
  readonly planes: readonly { readonly rowVolts: number; readonly columnVolts: number; readonly biasVolts: number }[];
  readonly pins: readonly { readonly name: string; readonly width: number; readonly activeLow: boolean }[];
  /** More about the design, for people to read. The wording may change. */
  readonly notes: readonly { readonly label: string; readonly text: string }[];
}

function summarize(full: Plan): Omit<PlanSummary, keyof BoardSummary> {
  const { name, clockHz, refreshHz, panel, rows, code, gray, sequence, schedule, layout, memory, input, voltages } =
    full;
  const usage = { ...summarizeBandwidth(full), ...summarizeRefresh(full) };
  const facts = [...memory.facts, ...usageFacts(full, usage)];
  return {
    name,
    width: panel.width,
    height: panel.height,
    lines: rows.lines,
    pixelsPerWord: layout.pixelsPerWord,
    vectors: code.vectors,
    groups: rows.groups,
    drivenRows: rows.drivenRows,
    grayMethod: gray.method,
    grayLevels: gray.topLevel + 1,
    grayErrorLevels: gray.amplitude?.worstErrorLevels ?? null,
    clockHz,
    refreshHz,
    slotClocks: schedule.slotClocks,
    neededClocks: schedule.neededClocks,
    slotsPerCycle: sequence.slotsPerCycle,
    slotsPerPeriod: sequence.slotsPerPeriod,
    shiftHz:
      clockHz /
      (schedule.lineBuffer ? schedule.shiftClocks : (schedule.beatClocks * panel.lanes) / schedule.columnsPerBeat),
    inputKind: full.lowPower ? "dma" : input.kind,
    pixelHz: input.pixelHz || null,
    maxPixelHz: (input.pixelHz && memory.maxPixelHz) || null,
    memoryKind: memory.kind,
    memoryBits: layout.totalBits,
    wordBits: layout.wordBits,
    buffers: layout.buffers,
    readBitsPerSecond: full.readBitsPerSecond,
    ...usage,
    ...voltages,
    pins: full.pins.map((pin) => ({ name: pin.name, width: pin.width, activeLow: pin.activeLow })),
    notes: [...(input.facts ?? []), ...facts, ...(full.inStep?.facts ?? []), ...(full.drivers?.facts ?? [])].map(
      ([label, text]) => ({
        label,
        text,
      }),
    ),
  };
}

/** Rates, memory, bandwidth and voltages. Throws an `InputError`, with what to change, if the design cannot work. */
export function plan(design: DesignSource, options: DesignOptions = {}): PlanSummary {
  const opened = openDesign(design, options);
  checkTopName(opened.plan);
  return { ...summarize(opened.plan), ...summarizeBoard(opened) };
}
