import { dirname, resolve } from "node:path";
import { InputError } from "../errors.js";
import { readUserFile } from "../user-file.js";
import { decodeText } from "./encoding.js";
import { JsonSyntaxError, type ParsedJson, parseJson } from "./json.js";
import { otherFormat } from "./other-formats.js";
import { type ConfigSource, configFromObject } from "./source.js";

const MAX_MIB = 1;

function parseFile(path: string, text: string): ParsedJson {
  try {
    return parseJson(text, (line: number): string => `${path}:${line}`);
  } catch (error) {
    const message = error instanceof JsonSyntaxError && otherFormat(path, text);
    throw message ? new InputError(message) : error;
  }
}

export function readConfigFile(path: string): ConfigSource {
  const text = decodeText(readUserFile(path, "config", MAX_MIB), path);
  const { value, places } = parseFile(path, text);
  if (value === undefined) throw new InputError(`${path} is empty; "orthoscan init" writes a config to start from`);
  return { ...configFromObject(value, path), folder: dirname(resolve(path)), places };
}
