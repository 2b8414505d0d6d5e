import type { Config } from "../config/schema.js";
import { type AmplitudePlan, planConverterCodes } from "./amplitude.js";
import type { FrcPattern } from "./frc/pattern.js";
import { planFrc } from "./frc.js";
import { planLevels } from "./gray-levels.js";
import { type GrayMethod, type GrayNeeds, grayNeeds } from "./gray-methods.js";
import { widthFor } from "./numbers.js";
import type { PanelPlan } from "./panel.js";
import type { RowPlan } from "./rows.js";
import { planTone, type TonePlan, usualInputBits } from "./tone.js";

export interface GrayPlan extends TonePlan {
  readonly method: GrayMethod;
  /** What the method needs. Ask this, and not for its name. */
  readonly needs: GrayNeeds;
  /** Enough for the highest level. */
  readonly bits: number;
  /** F: the highest level. */
  readonly topLevel: number;
  /** Bits of a column in the frame memory. */
  readonly storedBits: number;
  /** Bits of a column as it enters the column path. */
  readonly drivenBits: number;
  /** The steps of a gray period: FRC phases, or bit planes from the least significant up. */
  readonly phases: number;
  /** Bits of a code on the bus. */
  readonly codeBits: number;
  /** Code i puts (2i − topCode) / topCode · Vc on its column. Under overlap, it is +Vc for i / topCode of the slot. */
  readonly topCode: number;
  /** The equal steps that `gray_clk` cuts a slot into. 0: the columns have no pulse widths. */
  readonly pulseSteps: number;
  /** The clocks that the method adds to the column path, beyond those of a count of mismatches. */
  readonly coderClocks: number;
  readonly frc?: FrcPattern;
  readonly amplitude?: AmplitudePlan;
}

type ColumnCodes = Pick<GrayPlan, "drivenBits" | "topCode" | "pulseSteps" | "coderClocks" | "amplitude">;

/** How the column path codes a column, and what a code means. */
function planColumnCodes(config: Config, rows: RowPlan, bits: number): ColumnCodes {
  const { converters, pulseWidths } = grayNeeds(config);
  const onOff = { drivenBits: 1, topCode: config.drive.virtualRow ? 1 : rows.lines, pulseSteps: 0, coderClocks: 0 };
  if (pulseWidths) return { ...onOff, drivenBits: bits, topCode: 2 ** bits - 1, pulseSteps: 2 ** bits - 1 };
  return converters ? { ...onOff, ...planConverterCodes(config, rows, bits) } : onOff;
}

export function planGray(config: Config, panel: PanelPlan, rows: RowPlan): GrayPlan {
  const { gray, input } = config;
  const needs = grayNeeds(config);
  const { topLevel, bits } = planLevels(config);
  const codes = planColumnCodes(config, rows, bits);
  // The mean of four pixels has shades that a shallow source lacks.
  const valueBits = input.bits && Math.max(input.bits, input.reduce === 2 ? bits : 0);
  return {
    method: gray.method,
    needs,
    bits,
    topLevel,
    ...planTone(config, valueBits ?? usualInputBits(config, gray.bits ?? bits), topLevel),
    storedBits: needs.framePerCycle ? 1 : bits,
    phases: needs.frameRateControl ? topLevel : needs.planeVoltages ? bits : 1,
    frc: needs.frameRateControl ? planFrc(panel, topLevel, gray.pattern) : undefined,
    codeBits: widthFor(codes.topCode),
    ...codes,
  };
}
