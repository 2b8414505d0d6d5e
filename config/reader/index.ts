export { readConfigFile } from "./file.js";
export { nearestName } from "./nearest.js";
export { applySettings } from "./settings.js";
export { type ConfigSource, configFromObject, placeOf } from "./source.js";
export { validateConfig } from "./validate.js";
