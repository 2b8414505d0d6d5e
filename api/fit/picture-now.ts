/** `plan` gives its result at once, and sharp decodes only in the background. So a second process does the decoding. */
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { extname } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { deserialize } from "node:v8";
import { InputError } from "../../config/errors.js";
import type { Picture, PictureSize } from "../../model/picture.js";

/** The last frame of the file and the warnings about it, or why it cannot be read. */
export type Decoded =
  { readonly picture: Picture; readonly warnings: readonly string[] } | { readonly refusal: string };

const EXTENSION = extname(import.meta.url);
const SCRIPT = fileURLToPath(new URL(`picture-process${EXTENSION}`, import.meta.url));

/** Run from its TypeScript source, the script needs the loader that the project is developed with. */
function loaderFlags(): string[] {
  return EXTENSION === ".ts" ? ["--import", pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href] : [];
}

export function decodePictureNow(
  file: string,
  { width, height, channels }: PictureSize,
): Exclude<Decoded, { refusal: string }> {
  const request = JSON.stringify({ file, size: { width, height, channels } });
  const decoded: Decoded = deserialize(
    execFileSync(process.execPath, [...loaderFlags(), SCRIPT, request], { maxBuffer: 2 ** 30 }),
  );
  if ("refusal" in decoded) throw new InputError(decoded.refusal);
  return decoded;
}
