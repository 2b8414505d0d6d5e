import { InputError } from "../errors.js";
import { printable, showPath } from "./faults.js";
import { JsonSyntaxError, parseJson } from "./json.js";
import { type ConfigSource, checkPathsIn, isRecord, pathId } from "./source.js";

/** JSON where it parses as such, text otherwise. */
function settingValue(text: string, flag: string): unknown {
  // Without this, the path "1//2" or "/*.png" would be read as holding a comment.
  if (!/^\s*["[{]/.test(text) && text.includes("/")) return text;
  try {
    const { value } = parseJson(text, (): string => flag);
    return value === undefined ? text : value;
  } catch (error) {
    if (error instanceof JsonSyntaxError) return text;
    throw error;
  }
}

/** A copy of `parent` with `value` at `path`, of which `depth` keys are already behind. */
function withValue(parent: unknown, path: readonly string[], depth: number, value: unknown, flag: string): unknown {
  if (depth === path.length) return value;
  const key = path[depth];
  const parentName = showPath(path.slice(0, depth));
  if (Array.isArray(parent)) {
    const index = Number(key);
    if (!/^\d+$/.test(key) || index >= parent.length) {
      throw new InputError(`${flag}: ${parentName} is a list of ${parent.length}; name an item by its index, from 0`);
    }
    return parent.with(index, withValue(parent[index], path, depth + 1, value, flag));
  }
  const record = parent ?? {};
  if (!isRecord(record)) throw new InputError(`${flag}: ${parentName} has no keys in it; set ${parentName} as a whole`);
  const child = Object.hasOwn(record, key) ? record[key] : undefined;
  return { ...record, [key]: withValue(child, path, depth + 1, value, flag) };
}

function holds(value: unknown, [key, ...rest]: readonly string[]): boolean {
  if (key === undefined) return true;
  if (typeof value !== "object" || value === null) return false;
  return Object.hasOwn(value, key) && holds(Reflect.get(value, key), rest);
}

function applySetting(source: ConfigSource, setting: string): ConfigSource {
  const flag = `--set ${printable(setting)}`;
  const equals = setting.indexOf("=");
  const path = setting
    .slice(0, equals)
    .trim()
    .replace(/\[(\d+)\]/g, ".$1")
    .split(".");
  if (equals < 0 || path.includes("")) {
    throw new InputError(`${flag}: expected key.path=value, as in --set panel.width=320`);
  }
  const value = settingValue(setting.slice(equals + 1), flag);
  checkPathsIn(value, path, flag);

  // The flag answers for all that it replaces, and for the objects that it makes on the way.
  const places = new Map(source.places);
  for (const id of source.places.keys()) if (id.startsWith(pathId(path))) places.delete(id);
  for (let length = 1; length <= path.length; length++) {
    const step = path.slice(0, length);
    if (length === path.length || !holds(source.value, step)) places.set(pathId(step), flag);
  }
  return { ...source, places, value: withValue(source.value, path, 0, value, flag) as ConfigSource["value"] };
}

/** Applies `--set key.path=value` flags in order, and leaves `source` as it is. */
export function applySettings(source: ConfigSource, settings: readonly string[]): ConfigSource {
  return settings.reduce(applySetting, source);
}
