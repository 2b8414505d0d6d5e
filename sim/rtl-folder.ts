import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../config/errors.js";
import { explainingFileErrors, readUserFile } from "../config/user-file.js";

const MAX_MIB = 64;

/** The `.v` files of a folder, by name. An output folder stands for the `rtl` folder in it. */
export function readRtlFolder(given: string): Record<string, string> {
  const folder = existsSync(join(given, "rtl")) ? join(given, "rtl") : given;
  const names = explainingFileErrors(`read the Verilog in ${folder}`, () => readdirSync(folder)).filter((name) =>
    name.endsWith(".v"),
  );
  if (names.length === 0) throw new InputError(`There is no Verilog in ${folder}: \`orthoscan generate\` writes it.`);
  return Object.fromEntries(
    names.sort().map((name) => [name, readUserFile(join(folder, name), "Verilog file", MAX_MIB).toString("utf8")]),
  );
}
