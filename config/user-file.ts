import { closeSync, openSync, readSync } from "node:fs";
import { InputError } from "./errors.js";

const CHUNK_BYTES = 1 << 16;
const MIB = 1 << 20;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder; check the path",
  EISDIR: "it is a folder; name a file",
  ENOTDIR: "a part of the path is a file, not a folder; check the path",
  EACCES: "permission is denied; change the permissions or use another path",
  EPERM: "the system does not permit it; close any program that holds the file, or use another path",
  EBUSY: "another program holds the file; close that program",
  EROFS: "the disk is read-only; use another path",
  ENOSPC: "the disk is full; free some space",
  ENAMETOOLONG: "the path is too long; use a shorter one",
  ELOOP: "its symbolic links form a loop; check the path",
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Runs `work`, and turns a refusal by the file system into an `InputError`: "cannot <action>: cause; cure". */
export function explainingFileErrors<T>(action: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Error && "syscall" in error)) throw error;
    throw new InputError(`cannot ${action}: ${CAUSES[errorCode(error) ?? ""] ?? error.message}`, { cause: error });
  }
}

/** The file's bytes in pieces, so that neither a huge file nor an endless pipe has to fit in memory. */
export function* fileChunks(path: string): Generator<Buffer> {
  const descriptor = openSync(path, "r");
  try {
    for (;;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const length = readSync(descriptor, chunk);
      if (length === 0) return;
      yield chunk.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}

/** Reads a file that the user named. `kind` is its name in messages: "config", "picture". */
export function readUserFile(path: string, kind: string, maxMiB: number): Buffer {
  return explainingFileErrors(`read the ${kind} ${path}`, (): Buffer => {
    const chunks: Buffer[] = [];
    let length = 0;
    for (const chunk of fileChunks(path)) {
      chunks.push(chunk);
      length += chunk.length;
      if (length > maxMiB * MIB) {
        throw new InputError(`${path} is over ${maxMiB} MiB, the limit for a ${kind}; check that it is the right file`);
      }
    }
    return Buffer.concat(chunks);
  });
}
