import { existsSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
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
  return Object.fromEntries(names.sort().map((name) => [name, readVerilog(join(folder, name))]));
}

/** The files that define a design's `Extern` modules, under names that differ from each other's and from the design's. */
export function readVerilogFiles(files: readonly (string | URL)[]): Record<string, string> {
  if (!Array.isArray(files)) throw new InputError('`sources` is a list of Verilog files, such as ["model.v"].');
  const paths = files.map((file) => (file instanceof URL ? fileURLToPath(file) : file));
  return Object.fromEntries(paths.map((path, index) => [`${index}_${basename(path)}`, readVerilog(path)]));
}

function readVerilog(path: string): string {
  return readUserFile(path, "Verilog file", MAX_MIB).toString("utf8");
}
