import type { Module, Value } from "../../hdl/index.js";
import type { GrayPlan } from "../../plan/gray.js";
import { ToneMapper } from "../gray/tone-mapper.js";

/** A pixel's input values, red in the low bits, and its place on the panel. */
type PlacedValues = Readonly<Record<"values" | "x" | "y", Value>>;

/** The pixel's gray levels, `latency` clocks later. Where input values are the levels, it builds nothing. */
export function mapTone(
  module: Module,
  gray: GrayPlan,
  { values, x, y }: PlacedValues,
): { readonly levels: Value; readonly latency: number } {
  if (!gray.tone) return { levels: values, latency: 0 };
  const mapper = new ToneMapper(gray, gray.tone, values.width / gray.inputBits);
  return module.instance("mapper", mapper, { values, x: x.resize(mapper.x.width), y: y.resize(mapper.y.width) });
}
