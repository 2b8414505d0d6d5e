import type { Config } from "../../config/schema.js";
import type { HostPath } from "./drawing.js";
import type { InputDemand, InputPlan } from "./kind.js";

/** The way from an input to the panel, once the memory and the scan have been planned. */
export interface PlannedPath extends HostPath {
  readonly input: InputPlan;
}

export type InputKey = keyof Config["input"];

/** All that the rest of the plan needs to know of one `input.kind`. */
export interface InputKind {
  /** The keys of `input` that it obeys, among those that only some kinds do. Another kind refuses them. */
  readonly keys: readonly InputKey[];
  plan(demand: InputDemand): InputPlan;
  /** Fills in what depends on the memory's speed. Throws `InputTooFast` if the memory cannot keep up. */
  fit?(config: Config, path: PlannedPath): Partial<PlannedPath>;
}
