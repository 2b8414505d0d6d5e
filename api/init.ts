import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError } from "../config/errors.js";
import { applySettings, configFromObject } from "../config/reader/index.js";
import { isRecord } from "../config/reader/source.js";
import type { Config } from "../config/schema.js";
import { commentedConfig } from "../output/commented-config.js";
import { writeNewFile } from "../output/folder.js";
import { type Changes, changed, type Draft } from "../plan/draft.js";
import { findPreset, presetDraft, SUGGESTED_KEYS } from "../plan/load.js";
import type { Plan } from "../plan/plan.js";
import { fitDraft, settingsOf } from "./open-plan.js";
import type { DesignOptions } from "./options.js";

export interface InitOptions extends DesignOptions {
  /** The file to write: orthoscan.jsonc unless given. It must not exist. */
  readonly out?: string;
}

export interface InitResult {
  readonly file: string;
}

const PACKAGE = pathToFileURL(createRequire(import.meta.url).resolve("orthoscan/package.json"));

function pathFrom(folder: string, file: string): string {
  return relative(folder, file)
    .replaceAll(sep, "/")
    .replace(/^(?![./]|\w:)/, "./");
}

/** The schema in the project's own node_modules if it is there, as that path holds on every machine. */
function schemaReference(folder: string): string {
  for (let project = folder; ; project = dirname(project)) {
    const installed = join(project, "node_modules/orthoscan/dist/config.schema.json");
    if (existsSync(installed)) return pathFrom(folder, installed);
    if (project === dirname(project)) break;
  }
  return new URL("dist/config.schema.json", PACKAGE).href;
}

/** The keys of `given`, with their values as the schema read them: 48000000 for "48 MHz", "rgb" for "RGB". */
function asRead(given: unknown, read: unknown): unknown {
  if (!isRecord(given) || !isRecord(read)) return read;
  return Object.fromEntries(Object.entries(given).map(([key, value]) => [key, asRead(value, read[key])]));
}

/** What the file should say besides the preset's own values, and the user's. */
function advisedChanges({ config, written }: Draft, { input }: Plan): Changes {
  // With a board these are better left to the plan, which then follows each change that the user makes to the panel.
  const open = config.board === undefined ? [] : SUGGESTED_KEYS.filter((key) => !written.has(key));
  return {
    ...Object.fromEntries(open.map((key) => [key, undefined])),
    // Picture files are sRGB.
    ...(input.buildsPictureIn && { "gray.gamma": config.gray.gamma ?? "srgb" }),
  };
}

/** Writes a commented config, from a preset. */
export function init(name?: string, options: InitOptions = {}): InitResult {
  // The test card is the first thing to build for a board, and it fits them all.
  const preset = name ?? (options.board === undefined ? "qvga-mono" : "stn-test-card");
  const { out = "orthoscan.jsonc" } = options;
  const given = applySettings(configFromObject(findPreset(preset).config, preset), settingsOf(options)).value;
  if (/(^|[\\/])$/.test(out)) throw new InputError("init writes a file: give its name with --out.");
  const folder = dirname(resolve(out));
  const { draft, plan } = fitDraft(presetDraft(preset, settingsOf(options)));
  const { config } = draft;
  const input = { ...config.input, file: config.input.file && pathFrom(folder, config.input.file) };
  const settings = changed(asRead(given, { ...config, input }) as Config, advisedChanges(draft, plan));
  writeNewFile(out, commentedConfig({ ...settings, $schema: schemaReference(folder) }));
  return { file: out };
}
