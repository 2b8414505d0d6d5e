import { InputError } from "../config/errors.js";

/** Verilog text by file name. An elaborated `Design` is one. */
export interface Sources {
  readonly top: string;
  readonly files: Readonly<Record<string, string>>;
}

/** Names that go into a script or a constraint file must need no quoting. */
export function checkPlainName(name: string, what: string): void {
  if (!/^[A-Za-z_]\w*$/.test(name)) {
    throw new InputError(`${JSON.stringify(name)} cannot name ${what}: use letters, digits and _.`);
  }
}

/** The command that reads the sources into Yosys, and their files under names that are safe in a script. */
export function yosysInput({ top, files }: Sources): { read: string; files: Record<string, string> } {
  checkPlainName(top, "a top module");
  const renamed = Object.entries(files).map(([name, text], index) => [
    /^\w+\.v$/.test(name) ? name : `source-${index}.v`,
    text,
  ]);
  return { read: `read_verilog ${renamed.map(([name]) => name).join(" ")}`, files: Object.fromEntries(renamed) };
}
