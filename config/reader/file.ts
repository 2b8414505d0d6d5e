import { dirname, resolve } from "node:path";
import { InputError } from "../errors.js";
import { readUserFile } from "../user-file.js";
import { decodeText } from "./encoding.js";
import { parseJson } from "./json.js";
import { type ConfigSource, configFromObject } from "./source.js";

const MAX_MIB = 1;

export function readConfigFile(path: string): ConfigSource {
  const text = decodeText(readUserFile(path, "config", MAX_MIB), path);
  const { value, places } = parseJson(text, (line: number): string => `${path}:${line}`);
  if (value === undefined) throw new InputError(`${path} is empty; "orthoscan init" writes a config to start from`);
  return { ...configFromObject(value, path), folder: dirname(resolve(path)), places };
}
