/** What the page needs to show any pixel. Arrays are deflated, and read back by templates/report/data.js. */
import { deflateSync } from "node:zlib";
import { driverVolts, isPulseWidth } from "../model/drivers.js";
import type { Glass } from "../model/glass.js";
import type { Picture } from "../model/picture.js";
import type { Trace } from "../model/trace.js";
import type { Plan } from "../plan/plan.js";

/** Waveforms stop at these, which keeps a VGA color report under 12 MB. RMS and DC are always those of the whole trace. */
const MOST_CODE_BYTES = 4 << 20;
const MOST_SLOTS = 20_000;
/** About 4 µV. Finer would be rounding noise, which does not compress. */
const STEPS_PER_VOLT = 2 ** 18;

interface Packed {
  readonly type: string;
  readonly deflated: string;
}

export function pack(array: ArrayBufferView, { fast = false }: { readonly fast?: boolean } = {}): Packed {
  const type = Object.prototype.toString.call(array).slice("[object ".length, -1);
  const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
  return { type, deflated: deflateSync(bytes, { level: fast ? 1 : 4 }).toString("base64") };
}

function roundedVolts(volts: Float64Array): Float32Array {
  return new Float32Array(volts).map((value) => Math.round(value * STEPS_PER_VOLT) / STEPS_PER_VOLT + 0);
}

/** Whole cycles, if one fits. */
export function keptSlots({ panel, sequence }: Plan, trace: Trace): number {
  const slotBytes = panel.halves * panel.columns * trace.codes.BYTES_PER_ELEMENT;
  const fitting = Math.min(MOST_SLOTS, Math.floor(MOST_CODE_BYTES / slotBytes));
  return Math.min(trace.slots, fitting - (fitting % sequence.slotsPerCycle) || fitting);
}

export function waveformData(plan: Plan, trace: Trace): object {
  const { panel, sequence } = plan;
  const slots = keptSlots(plan, trace);
  const driven = Array.from(driverVolts(plan, { ...trace, slots }), ([, volts]) => volts);
  const pulses = driven.flatMap(({ selected }, slot) => selected.map((pulse) => ({ slot, ...pulse })));
  return {
    clockHz: plan.clockHz,
    topCode: plan.gray.topCode,
    pulseWidth: isPulseWidth(plan),
    spans: { scan: sequence.slotsPerScan, cycle: sequence.slotsPerCycle, all: slots },
    arrays: {
      codes: pack(trace.codes.subarray(0, slots * panel.halves * panel.columns)),
      clocks: pack(trace.clocks.subarray(0, slots)),
      restVolts: pack(Float32Array.from(driven, ({ restVolts }) => restVolts)),
      topVolts: pack(Float32Array.from(driven, ({ topVolts }) => topVolts)),
      pulseSlots: pack(Uint32Array.from(pulses, ({ slot }) => slot)),
      pulseRows: pack(Uint16Array.from(pulses, ({ row }) => row)),
      pulseVolts: pack(Float32Array.from(pulses, ({ volts }) => volts)),
    },
  };
}

export function pictureData({ voltages, gray }: Plan, picture: Picture, intended: Float64Array, glass: Glass): object {
  return {
    offVolts: voltages.offVolts,
    onVolts: voltages.onVolts,
    topLevel: gray.topLevel,
    arrays: {
      input: pack(picture.samples),
      intended: pack(new Float32Array(intended)),
      rms: pack(roundedVolts(glass.meanSquare.map(Math.sqrt))),
      dc: pack(roundedVolts(glass.dc)),
    },
  };
}
