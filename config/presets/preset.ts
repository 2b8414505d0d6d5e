import type { ConfigInput } from "../schema.js";

export interface Preset {
  readonly name: string;
  readonly description: string;
  /** The top module is named after the preset, unless this says otherwise. */
  readonly config: ConfigInput;
}
