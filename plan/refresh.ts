import type { Config } from "../config/schema.js";
import { grayNeeds } from "./gray-methods.js";

/** The cycles a second that the config asks for, by its key or by default. */
export function askedRefreshHz(config: Config): number {
  const inputHz = grayNeeds(config).framePerCycle ? config.input.frameHz : undefined;
  return config.drive.refreshHz ?? inputHz ?? (config.panel.interface === "stn" ? 75 : 150);
}
