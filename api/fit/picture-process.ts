/** The script that `decodePictureNow` runs. Its argument is the request, and its output the answer. */
import { serialize } from "node:v8";
import { InputError } from "../../config/errors.js";
import { loadPictures } from "../../model/pictures/load.js";
import type { Decoded } from "./picture-now.js";

async function decode(request: string): Promise<Decoded> {
  const { file, size } = JSON.parse(request);
  const warnings: string[] = [];
  try {
    const frames = await loadPictures(file, size, (warning) => warnings.push(warning));
    return { picture: frames[frames.length - 1], warnings };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}

process.stdout.write(serialize(await decode(process.argv[2])));
