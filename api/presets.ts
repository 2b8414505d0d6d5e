import { PRESETS } from "../config/presets/index.js";

export interface PresetInfo {
  readonly name: string;
  readonly description: string;
  /** A board on which it builds, for `--board`. Null for designs with VRAM or driver chips. */
  readonly board: string | null;
}

/** The ready designs. */
export function presets(): PresetInfo[] {
  return PRESETS.map(({ name, description, board = null }) => ({ name, description, board }));
}
