import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { InputError } from "../config/errors.js";
import { PRESETS } from "../config/presets/index.js";
import type { Preset } from "../config/presets/preset.js";
import {
  applySettings,
  type ConfigSource,
  configFromObject,
  nearestName,
  readConfigFile,
  validateConfig,
} from "../config/reader/index.js";
import { isRecord } from "../config/reader/source.js";
import { type ConfigInput, configSchema } from "../config/schema.js";
import { boardOf } from "./board.js";
import { type Draft, forBoard } from "./draft.js";
import { makePlan, type Plan } from "./plan.js";

/** A config file's path, a preset's name, or a config. */
export type DesignSource = string | ConfigInput;

export function findPreset(name: string, alternative: string = ""): Preset {
  const preset = PRESETS.find((candidate) => candidate.name === name);
  if (preset) return { ...preset, config: { name: name.replaceAll("-", "_"), ...preset.config } };
  const names = PRESETS.map((candidate) => candidate.name);
  const nearest = nearestName(name, names);
  const hint = nearest ? `Did you mean "${nearest}"? ` : "";
  throw new InputError(
    `There is no ${alternative}preset ${JSON.stringify(name)}. ${hint}The presets are ${names.join(", ")}.`,
  );
}

function openSource(design: DesignSource): ConfigSource {
  if (typeof design !== "string") return configFromObject(design, "config");
  // A folder with a preset's name, such as one made by --out, does not hide the preset.
  const isFile = /[./\\]/.test(design) || (existsSync(design) && !statSync(design).isDirectory());
  return isFile ? readConfigFile(design) : configFromObject(findPreset(design, "file or ").config, `preset ${design}`);
}

/** The paths of the values in a config, such as "memory.kind". */
function pathsIn(value: unknown, prefix: string = ""): string[] {
  if (!isRecord(value)) return value === undefined ? [] : [prefix];
  return Object.entries(value).flatMap(([key, child]) => pathsIn(child, prefix ? `${prefix}.${key}` : key));
}

/** `settings` are as for `--set`: "key.path=value". */
export function loadDraft(design: DesignSource, settings: readonly string[] = []): Draft {
  const source = applySettings(openSource(design), settings);
  const config = validateConfig(source, configSchema);
  if (config.input.file !== undefined) config.input.file = resolve(source.folder, config.input.file);
  return { config, written: new Set(pathsIn(source.value)) };
}

/** Plans the config as it stands. It does not choose a memory or a clock for a board, nor check that the design fits one. */
export function loadPlan(design: DesignSource, settings: readonly string[] = []): Plan {
  const draft = loadDraft(design, settings);
  const board = boardOf(draft.config);
  return makePlan(board ? forBoard(draft, board) : draft.config);
}
