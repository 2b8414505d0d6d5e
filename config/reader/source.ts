import { InputError } from "../errors.js";
import { type KeyPath, showValue } from "./faults.js";

const MAX_DEPTH = 16;

/** A config before validation, which remembers where each of its parts came from. */
export interface ConfigSource {
  readonly value: Readonly<Record<string, unknown>>;
  /** The file's path or the preset's name, for messages. */
  readonly label: string;
  /** The absolute folder from which relative paths in the config start. */
  readonly folder: string;
  /** "file:line" or "--set ...", by `pathId`. */
  readonly places: ReadonlyMap<string, string>;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A path's id starts with the ids of all its ancestors. */
export function pathId(path: KeyPath): string {
  return path.map((key: PropertyKey): string => JSON.stringify(String(key))).join("");
}

/** Where a key stands, or else its nearest ancestor. */
export function placeOf(source: ConfigSource, path: KeyPath): string {
  return source.places.get(pathId(path)) ?? (path.length > 0 ? placeOf(source, path.slice(0, -1)) : source.label);
}

/** Refuses the paths that no schema should ever see. */
export function checkPath(path: KeyPath, place: string): void {
  if (path.length > MAX_DEPTH) {
    throw new InputError(`${place}: nested more than ${MAX_DEPTH} levels deep, the limit for a config`);
  }
  if (path.includes("__proto__")) {
    throw new InputError(`${place}: __proto__ is not a config key; remove it`);
  }
}

/** `checkPath` for everything in a value. The depth limit also ends a value that contains itself. */
export function checkPathsIn(value: unknown, path: KeyPath, place: string): void {
  checkPath(path, place);
  if (typeof value !== "object" || value === null) return;
  for (const [key, child] of Object.entries(value)) checkPathsIn(child, [...path, key], place);
}

export function configFromObject(value: unknown, label: string): ConfigSource {
  if (!isRecord(value)) {
    throw new InputError(`${label}: found ${showValue(value)}; a config is an object, as in { "panel": { ... } }`);
  }
  checkPathsIn(value, [], label);
  return { value, label, folder: process.cwd(), places: new Map() };
}
