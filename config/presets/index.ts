import { DRIVER_PRESETS } from "./drivers.js";
import { HOST_PRESETS } from "./hosts.js";
import { METHOD_PRESETS } from "./methods.js";
import { MODULE_PRESETS } from "./modules.js";
import { PATENT_PRESETS } from "./patent.js";
import type { Preset } from "./preset.js";

export const PRESETS: readonly Preset[] = [
  ...METHOD_PRESETS,
  ...HOST_PRESETS,
  ...MODULE_PRESETS,
  ...PATENT_PRESETS,
  ...DRIVER_PRESETS,
];
