import { createHash } from "node:crypto";
import { lstatSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { InputError } from "../config/errors.js";
import { fileChunks } from "../config/user-file.js";
import { type Manifest, type ManifestEntry, readManifest } from "./manifest.js";

/** Users compile all of this folder, so it never mixes two designs, whichever commands wrote them. */
const RTL_FOLDER = "rtl/";

export interface OutputRun {
  readonly folder: string;
  readonly owner: string;
  /** The digest of each file to write, by path. */
  readonly digests: ReadonlyMap<string, string>;
  /** Files and folders that the run read, which are never stale. */
  readonly inputs: readonly string[];
}

export interface FolderChanges {
  readonly write: readonly string[];
  readonly remove: readonly string[];
  /** Knows both the old files and the new, so that a run after a power cut takes neither for the user's. */
  readonly manifestDuring: Manifest;
  readonly manifestAfter: Manifest;
}

/** What stands at a path: a file's digest, or a link, folder or file that bars the way. Neither, if it is free. */
interface Occupant {
  readonly digest?: string;
  readonly obstacle?: string;
}

export function fileDigest(path: string): string {
  const hash = createHash("sha256");
  for (const chunk of fileChunks(path)) hash.update(chunk);
  return hash.digest("hex");
}

/** Follows no symbolic link, so nothing outside `folder` is ever taken for output. */
function occupantOf(folder: string, [name, ...rest]: readonly string[]): Occupant {
  const path = join(folder, name);
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats) return {};
  if (rest.length > 0) return stats.isDirectory() ? occupantOf(path, rest) : { obstacle: path };
  return stats.isFile() ? { digest: fileDigest(path) } : { obstacle: path };
}

function isInput({ folder, inputs }: OutputRun, path: string): boolean {
  return inputs.some((input: string): boolean =>
    relative(join(folder, path), input)
      .split(sep)
      .every((step: string): boolean => step === "" || step === ".."),
  );
}

/** Works out what a run changes in its folder, touching nothing. Throws if that would cost the user a file. */
export function planChanges(run: OutputRun): FolderChanges {
  const { folder, owner, digests } = run;
  const before = readManifest(folder);
  const during = new Map<string, ManifestEntry>(before);
  const after = new Map<string, ManifestEntry>(before);
  const write: string[] = [];
  const remove: string[] = [];
  const conflicts = new Set<string>();

  function requireOurs(path: string, digest: string | undefined): void {
    const entry = before.get(path);
    if (digest === undefined || entry?.sha256.includes(digest)) return;
    conflicts.add(`${join(folder, path)} ${entry ? "has been edited since Orthoscan wrote it" : "is not Orthoscan's"}`);
  }

  for (const [path, wanted] of digests) {
    const { digest, obstacle } = occupantOf(folder, path.split("/"));
    const entry = before.get(path);
    if (obstacle) conflicts.add(`${obstacle} is in the way`);
    else if (digest !== wanted) {
      requireOurs(path, digest);
      write.push(path);
      during.set(path, { owners: [owner], sha256: digest ? [digest, wanted] : [wanted] });
      after.set(path, { owners: [owner], sha256: [wanted] });
    } else if (entry) after.set(path, { owners: [...new Set([...entry.owners, owner])].sort(), sha256: [wanted] });
  }

  const replacesRtl = [...digests.keys()].some((path: string): boolean => path.startsWith(RTL_FOLDER));
  for (const [path, entry] of before) {
    if (digests.has(path) || isInput(run, path)) continue;
    const owners = entry.owners.filter((other: string): boolean => other !== owner);
    if (owners.length > 0 && !(replacesRtl && path.startsWith(RTL_FOLDER))) {
      after.set(path, { ...entry, owners });
      continue;
    }
    const { digest } = occupantOf(folder, path.split("/"));
    requireOurs(path, digest);
    if (digest) remove.push(path);
    after.delete(path);
  }

  if (conflicts.size > 0) {
    const cure = `Move or delete ${conflicts.size > 1 ? "them" : "it"}, or choose another folder with --out.`;
    throw new InputError([`nothing was written to ${folder}, because:`, ...conflicts].join("\n  ").concat(`\n${cure}`));
  }
  return { write, remove, manifestDuring: during, manifestAfter: after };
}
