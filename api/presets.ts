import { PRESETS } from "../config/presets/index.js";

export interface PresetInfo {
  readonly name: string;
  readonly description: string;
}

/** The ready designs. */
export function presets(): PresetInfo[] {
  return PRESETS.map(({ name, description }) => ({ name, description }));
}
