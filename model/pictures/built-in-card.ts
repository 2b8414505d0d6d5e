/** The picture that a `picture` input with no file must show. The hardware draws its own, and is compared with this. */
import { cardGeometry } from "../../plan/test-card.js";
import type { Picture, PictureSize } from "../picture.js";
import { BARS, gray, paint, type Rgb } from "./pixels.js";

const cards = new WeakSet<Picture>();

/** Upright lines, level lines, a checkerboard of single pixels, and one of 4×4 squares. */
const PATTERNS: readonly ((x: number, y: number) => number)[] = [
  (x) => x,
  (_, y) => y,
  (x, y) => x + y,
  (x, y) => Math.floor(x / 4) + Math.floor(y / 4),
];

export function builtInCard(size: PictureSize): Picture {
  const { width, height, channels } = size;
  const { markSide, barsTop, rampTop, patternsTop, stripBits, strips } = cardGeometry(size);
  const blackOrWhite = (white: boolean): Rgb => gray(white ? 255 : 0);
  const card = paint(size, (x, y) => {
    if (x === 0 || y === 0 || x === width - 1 || y === height - 1 || x === y) return gray(255);
    const strip = Math.floor(x / 2 ** stripBits);
    const part = (parts: number): number => Math.floor((strip * parts) / strips);
    if (y < barsTop) return blackOrWhite(x < markSide && y < markSide);
    if (y < rampTop) return channels === 3 ? BARS[part(BARS.length)] : blackOrWhite(part(BARS.length) % 2 === 0);
    if (y < patternsTop) return gray(Math.round((255 * strip) / (strips - 1)));
    return blackOrWhite(PATTERNS[part(PATTERNS.length)](x, y) % 2 === 1);
  });
  cards.add(card);
  return card;
}

export function isBuiltInCard(picture: Picture): boolean {
  return cards.has(picture);
}
