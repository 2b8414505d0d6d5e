import type { ConfigInput } from "../schema.js";

export interface Preset {
  readonly name: string;
  readonly description: string;
  /** A board on which it builds. Designs for VRAM or for driver chips have none. */
  readonly board?: string;
  /** The top module is named after the preset, unless this says otherwise. */
  readonly config: ConfigInput;
}
