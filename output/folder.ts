import {
  accessSync,
  closeSync,
  constants,
  copyFileSync,
  linkSync,
  lstatSync,
  mkdirSync,
  openSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../config/errors.js";
import { explainingFileErrors } from "../config/user-file.js";
import { fileDigest, planChanges } from "./folder-changes.js";
import { commitChanges } from "./folder-commit.js";
import { retryDelayMs, tryExclusively } from "./folder-lock.js";
import { isOutputPath, readManifest } from "./manifest.js";
import { uninterrupted } from "./uninterrupted.js";

const MAX_WAIT_MS = 60_000;

/** A file's contents, or a finished file elsewhere that is too large to hold in memory. */
export type OutputFile = string | Uint8Array | { readonly moveFrom: string };
/** By path inside the output folder, with `/` on every system. */
export type OutputFiles = Readonly<Record<string, OutputFile>>;

function isMoved(file: OutputFile): file is { readonly moveFrom: string } {
  return typeof file === "object" && "moveFrom" in file;
}

function exists(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
}

/** Puts a file at `path` and gives its digest. A moved file's source stays until the whole output is in place. */
function stage(file: OutputFile, path: string): string {
  mkdirSync(dirname(path), { recursive: true });
  if (!isMoved(file)) writeFileSync(path, file);
  else {
    try {
      linkSync(file.moveFrom, path);
    } catch {
      copyFileSync(file.moveFrom, path);
    }
  }
  return fileDigest(path);
}

/** Refuses a folder that cannot be written, before any long work. It creates nothing. */
export function checkOutputFolder(folder: string): void {
  if (folder === "") throw new InputError("the output folder has no name; give one with --out");
  explainingFileErrors(`write to ${folder}`, (): void => {
    let nearest = resolve(folder);
    while (!exists(nearest) && nearest !== dirname(nearest)) nearest = dirname(nearest);
    if (!statSync(nearest).isDirectory()) {
      throw new InputError(`cannot write to ${folder}: ${nearest} is a file; choose a folder with --out`);
    }
    accessSync(nearest, constants.W_OK | constants.X_OK);
    readManifest(folder);
  });
}

/**
 * Writes all of `files` or none, and removes what the command `owner` wrote there before and no longer does.
 * Nothing at or under the paths in `inputs` counts as stale: `sim --rtl out/rtl` must leave what it checks.
 */
export async function writeOutputFolder(
  folder: string,
  owner: string,
  files: OutputFiles,
  inputs: readonly string[] = [],
): Promise<void> {
  const stray = Object.keys(files).find((path: string): boolean => !isOutputPath(path));
  if (stray !== undefined) throw new Error(`"${stray}" is not a path inside the output folder`);
  checkOutputFolder(folder);

  function write(scratch: string): void {
    const staged = join(scratch, "new");
    const digests = new Map<string, string>();
    for (const [path, file] of Object.entries(files)) digests.set(path, stage(file, join(staged, path)));
    commitChanges(folder, planChanges({ folder, owner, digests, inputs }), staged, scratch);
    for (const file of Object.values(files)) if (isMoved(file)) rmSync(file.moveFrom, { force: true });
  }

  function attempt(): string | undefined {
    return explainingFileErrors(`write to ${folder}`, (): string | undefined => tryExclusively(folder, write));
  }

  const deadline = Date.now() + MAX_WAIT_MS;
  for (let rival = await uninterrupted(attempt); rival; rival = await uninterrupted(attempt)) {
    if (Date.now() > deadline) {
      throw new InputError(`another run is writing to ${folder}; if none is, delete ${join(folder, rival)}`);
    }
    await sleep(retryDelayMs());
  }
}

/** Creates a file, and never replaces one. */
export function writeNewFile(path: string, text: string): void {
  explainingFileErrors(`write ${path}`, (): void => {
    if (exists(path)) throw new InputError(`${path} already exists; move it away, or choose another name`);
    mkdirSync(dirname(path), { recursive: true });
    const descriptor = openSync(path, "wx");
    try {
      writeFileSync(descriptor, text);
    } catch (error) {
      rmSync(path);
      throw error;
    } finally {
      closeSync(descriptor);
    }
  });
}
