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
  placeOf,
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

/** A preset's values for these are tried first, but a board that cannot take them gets others. */
export const SUGGESTED_KEYS: readonly string[] = ["clock.hz", "memory.pixelsPerWord"];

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

/** The paths of the values in a config, such as "memory.kind". */
function pathsIn(value: unknown, prefix: string = ""): string[] {
  if (!isRecord(value)) return value === undefined ? [] : [prefix];
  return Object.entries(value).flatMap(([key, child]) => pathsIn(child, prefix ? `${prefix}.${key}` : key));
}

function draftOf(opened: ConfigSource, settings: readonly string[], suggested: readonly string[] = []): Draft {
  const source = applySettings(opened, settings);
  const config = validateConfig(source, configSchema);
  if (config.input.file !== undefined) config.input.file = resolve(source.folder, config.input.file);
  const isSuggestion = (path: string): boolean =>
    suggested.includes(path) && placeOf(source, path.split(".")) === source.label;
  return { config, written: new Set(pathsIn(source.value).filter((path) => !isSuggestion(path))) };
}

export function presetDraft(name: string, settings: readonly string[], alternative?: string): Draft {
  return draftOf(configFromObject(findPreset(name, alternative).config, `preset ${name}`), settings, SUGGESTED_KEYS);
}

/** `settings` are as for `--set`: "key.path=value". */
export function loadDraft(design: DesignSource, settings: readonly string[] = []): Draft {
  if (typeof design !== "string") return draftOf(configFromObject(design, "config"), settings);
  // A folder with a preset's name, such as one made by --out, does not hide the preset.
  const isFile = /[./\\]/.test(design) || (existsSync(design) && !statSync(design).isDirectory());
  return isFile ? draftOf(readConfigFile(design), settings) : presetDraft(design, settings, "file or ");
}

/** Plans the config as it stands. It does not choose a memory or a clock for a board, nor check that the design fits one. */
export function loadPlan(design: DesignSource, settings: readonly string[] = []): Plan {
  const draft = loadDraft(design, settings);
  const board = boardOf(draft.config);
  return makePlan(board ? forBoard(draft, board) : draft.config);
}
