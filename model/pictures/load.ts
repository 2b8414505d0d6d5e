import type { Sharp } from "sharp";
import { InputError } from "../../config/errors.js";
import { readUserFile } from "../../config/user-file.js";
import type { Picture, PictureSize } from "../picture.js";
import { decodeBmp, isBmp } from "./bmp.js";
import { decodeNetpbm, isNetpbm } from "./netpbm.js";
import { checkDimensions, gray, MAX_PIXELS, paint, type Rgb } from "./pixels.js";
import { loadSharp, type OpenImage, openPicture } from "./sharp.js";

/** Of a longer animation, only this many frames are read, and the user is warned. */
const MAX_FRAMES = 64;
const MAX_MIB = 256;
/** The formats whose pages are moments in time. */
const ANIMATED_FORMATS = ["gif", "webp"];

/** The brands that follow "ftyp" in a file whose pictures are coded with HEVC, which sharp's builds leave out. */
const HEIC_START = /^....ftyp(heic|heix|hevc|hevx|heim|heis|(mif1|msf1)....(?!(....){0,3}avi[fs]))/s;

/** Hears of something that the user may not expect. */
export type Warn = (warning: string) => void;

interface Extent {
  readonly width: number;
  readonly height: number;
}

/** An upright frame with no alpha, at its own size. */
interface Frame extends Extent {
  readonly image: Sharp;
}

function frameOf(open: OpenImage, picture: Picture): Frame {
  return { width: picture.width, height: picture.height, image: openPicture(open, picture) };
}

function rgbSamples(image: Sharp): Promise<Buffer> {
  return image.toColourspace("srgb").raw().toBuffer();
}

async function openFrames(open: OpenImage, bytes: Buffer, panel: Extent, warn: Warn): Promise<Frame[]> {
  if (isBmp(bytes)) return [frameOf(open, decodeBmp(bytes))];
  if (isNetpbm(bytes)) return [frameOf(open, decodeNetpbm(bytes))];

  const header = await open(bytes, { limitInputPixels: false }).metadata();
  const { format, space, channels, pages = 1, orientation = 1 } = header;
  const { width, height } = header.autoOrient;
  checkDimensions(width, height);
  const affordable = Math.floor(MAX_PIXELS / (width * height));
  const length = ANIMATED_FORMATS.includes(format) ? Math.min(pages, MAX_FRAMES, affordable) : 1;
  if (ANIMATED_FORMATS.includes(format) && length < pages) {
    warn(
      `has ${pages} frames, and only the first ${length} are used. Frame ${length} is the one that stays on the panel.`,
    );
  }
  // A gray picture, or one drawn for this very panel, holds levels that a colour profile must not move.
  const ignoreIcc = space !== "cmyk" && (channels < 3 || (width === panel.width && height === panel.height));

  function openPages(page: number, count: number): Sharp {
    const options = { page, pages: count, ignoreIcc, limitInputPixels: MAX_PIXELS, autoOrient: true };
    return open(bytes, { ...options, failOn: "error" }).flatten({ background: "black" });
  }

  // sharp decodes an animation fastest as one stack of frames. But it cannot turn a stack, and in
  // resizing one it blends each frame's edge with the next, so the stack is cut up first.
  const stack = length > 1 && orientation === 1 ? await rgbSamples(openPages(0, length)) : undefined;
  const frameBytes = 3 * width * height;
  return Array.from({ length }, (_: unknown, page: number): Frame => {
    if (!stack) return { width, height, image: openPages(page, 1) };
    const samples = stack.subarray(page * frameBytes, (page + 1) * frameBytes);
    return frameOf(open, { width, height, channels: 3, samples });
  });
}

/** The largest extent with the shape of `source` that fits on the panel. */
function fittedExtent(source: Extent, panel: Extent): Extent {
  const scale = Math.min(panel.width / source.width, panel.height / source.height);
  const scaled = (length: number): number => Math.max(1, Math.round(length * scale));
  return { width: scaled(source.width), height: scaled(source.height) };
}

async function fitOnPanel(frame: Frame, panel: PictureSize): Promise<Picture> {
  const { width, height } = fittedExtent(frame, panel);
  const rgb = await rgbSamples(frame.image.resize({ width, height, fit: "fill", fastShrinkOnLoad: false }));
  const [left, top] = [(panel.width - width) >> 1, (panel.height - height) >> 1];
  return paint(panel, (x: number, y: number): Rgb => {
    if (x < left || x >= left + width || y < top || y >= top + height) return gray(0);
    const at = 3 * ((y - top) * width + x - left);
    return [rgb[at], rgb[at + 1], rgb[at + 2]];
  });
}

/** A picture file as the panel is to show it: upright, whole, centered on black; one picture per animation frame. */
export async function loadPictures(file: string, size: PictureSize, warn?: Warn): Promise<Picture[]> {
  const bytes = readUserFile(file, "picture", MAX_MIB);
  const open = await loadSharp();
  try {
    if (bytes.length === 0) throw new Error("the file is empty");
    if (HEIC_START.test(bytes.toString("latin1", 0, 32)))
      throw new Error("it is a HEIC photograph, and those are not read");
    const frames = await openFrames(open, bytes, size, (warning) => warn?.(`The picture ${file} ${warning}`));
    const pictures: Picture[] = [];
    for (const frame of frames) pictures.push(await fitOnPanel(frame, size));
    return pictures;
  } catch (cause) {
    const reason = (cause as Error).message
      .split("\n")[0]
      .replace(/^Input buffer/, "it")
      .replace(/[:\s]+$/, "");
    const cure = "save it again as PNG, JPEG, GIF, WebP, BMP, PBM, PGM or PPM";
    throw new InputError(`cannot read the picture ${file}: ${reason}; ${cure}`, { cause });
  }
}
