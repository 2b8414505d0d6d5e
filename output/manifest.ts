import { lstatSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { InputError } from "../config/errors.js";

/** Starts the name of everything that Orthoscan keeps in an output folder for its own use. */
export const PRIVATE_PREFIX = ".orthoscan";
export const MANIFEST_NAME = `${PRIVATE_PREFIX}.json`;

/** Whether `path` is a plain relative path with `/`, which stays inside the folder on every system. */
export function isOutputPath(path: string): boolean {
  const plain = path.split("/").every((part: string): boolean => !/^[. ]*$|[\\:\0]/.test(part));
  return plain && !path.startsWith(PRIVATE_PREFIX);
}

const entrySchema = z.object({
  /** The commands whose latest run wrote the file. */
  owners: z.array(z.string()),
  /** One digest; or the old and the new, while the file is being replaced. */
  sha256: z.array(z.string()),
});
const manifestSchema = z.object({ files: z.record(z.string().refine(isOutputPath), entrySchema) });

export type ManifestEntry = z.infer<typeof entrySchema>;
/** The files that Orthoscan wrote in a folder, by path. */
export type Manifest = ReadonlyMap<string, ManifestEntry>;

export function readManifest(folder: string): Manifest {
  const path = join(folder, MANIFEST_NAME);
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats) return new Map();
  const text = stats.isFile() ? readFileSync(path, "utf8") : "";
  try {
    return new Map(Object.entries(manifestSchema.parse(JSON.parse(text)).files));
  } catch (cause) {
    const cure = "delete it along with the old output, or choose another folder with --out";
    throw new InputError(`${path}, the list of generated files, is damaged; ${cure}`, { cause });
  }
}

export function manifestText(manifest: Manifest): string {
  const files: Record<string, ManifestEntry | undefined> = {};
  for (const path of [...manifest.keys()].sort()) files[path] = manifest.get(path);
  return `${JSON.stringify({ files }, null, 2)}\n`;
}
