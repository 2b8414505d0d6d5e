import type { Picture, PictureSize } from "../picture.js";
import { BARS, gray, paint, type Rgb } from "./pixels.js";

const [BLACK, WHITE] = [gray(0), gray(255)];
const STEPS = 16;

/** A pixel's place within a box. */
interface Spot {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A pixel's colour, or undefined where the layer beneath shows through. */
type Layer = (spot: Spot) => Rgb | undefined;

/** Confines a layer to a box, whose edges are fractions of the card. */
function within(left: number, top: number, right: number, bottom: number, layer: Layer): Layer {
  return (card: Spot): Rgb | undefined => {
    const y0 = Math.round(top * card.height);
    const y1 = Math.round(bottom * card.height);
    if (card.y < y0 || card.y >= y1) return undefined;
    const x0 = Math.round(left * card.width);
    const x1 = Math.round(right * card.width);
    if (card.x < x0 || card.x >= x1) return undefined;
    return layer({ x: card.x - x0, y: card.y - y0, width: x1 - x0, height: y1 - y0 });
  };
}

/** A pixel's offset from the middle of the card, in units of the card's shorter side. */
function fromMiddle({ x, y, width, height }: Spot): { dx: number; dy: number; pixel: number } {
  const side = Math.min(width, height);
  return { dx: (x + 0.5 - width / 2) / side, dy: (y + 0.5 - height / 2) / side, pixel: 1 / side };
}

/** Four marks that differ in shape, for a 1-bit panel, and in level, for a card with room for only a pixel each. */
function corners({ x, y, width, height }: Spot): Rgb | undefined {
  const size = Math.max(1, Math.floor(Math.min(width, height) / 9));
  if (y >= size && y < height - size) return undefined;
  const [isLeft, isTop] = [x < size, y < size];
  const [u, v] = [isLeft ? x : width - 1 - x, isTop ? y : height - 1 - y];
  if (u >= size || v >= size) return undefined;
  if (isTop && isLeft) return WHITE;
  if (isTop) return u + v < size ? gray(208) : BLACK;
  if (isLeft) return Math.min(u, v) < size / 3 ? gray(160) : BLACK;
  return Math.floor((2 * u) / size) === Math.floor((2 * v) / size) ? BLACK : WHITE;
}

/** Rises pixel by pixel down each column, so that even a narrow ramp holds every level if it has 256 pixels. */
function ramp({ x, y, width, height }: Spot): Rgb {
  return gray(Math.round((255 * (x * height + y)) / Math.max(1, width * height - 1)));
}

function staircase({ x, width }: Spot): Rgb {
  return gray(255 - (Math.floor((x * STEPS) / width) * 255) / (STEPS - 1));
}

function bars({ x, width }: Spot): Rgb {
  return BARS[Math.floor((x * BARS.length) / width)];
}

/** Upright lines above level ones, from 1 to 4 pixels thick. */
function gratings({ x, y, width, height }: Spot): Rgb {
  const thickness = 1 + Math.floor((4 * x) / width);
  return Math.floor((2 * y < height ? x : y) / thickness) % 2 ? BLACK : WHITE;
}

function checkers({ x, y, width }: Spot): Rgb {
  const side = 4 >> Math.floor((3 * x) / width);
  return (Math.floor(x / side) + Math.floor(y / side)) % 2 ? BLACK : WHITE;
}

/** A ball lit from the top left, on a black disc. */
function ball(spot: Spot): Rgb | undefined {
  const { dx, dy, pixel } = fromMiddle(spot);
  const radius = 0.15;
  const rim = 0.025;
  const distance = Math.sqrt(dx * dx + dy * dy);
  if (distance > radius + rim) return undefined;
  const coverage = Math.min(1, Math.max(0, (radius - distance) / pixel + 0.5));
  const dz = Math.sqrt(Math.max(0, radius * radius - distance * distance));
  const light = Math.max(0, (-0.48 * dx - 0.6 * dy + 0.64 * dz) / radius);
  const level = (floor: number, shade: number): number =>
    Math.round(coverage * (floor + (255 - floor) * Math.min(1, shade)));
  return [level(72, light), level(28, light * light), level(12, light ** 8)];
}

function circle(spot: Spot): Rgb | undefined {
  const { dx, dy, pixel } = fromMiddle(spot);
  const outside = Math.sqrt(dx * dx + dy * dy) - 0.46;
  if (outside > 0) return undefined;
  return -outside < Math.max(pixel, 0.01) ? WHITE : [16, 32, 72];
}

function grid({ x, y, width, height }: Spot): Rgb {
  if (x === 0 || y === 0 || x === width - 1 || y === height - 1) return WHITE;
  const pitch = Math.max(4, Math.round(Math.min(width, height) / 12));
  return (x - (width >> 1)) % pitch === 0 || (y - (height >> 1)) % pitch === 0 ? gray(144) : gray(64);
}

/** From front to back. */
const LAYERS: readonly Layer[] = [
  corners,
  within(0.06, 0.69, 0.94, 0.79, ramp),
  within(0.06, 0.79, 0.94, 0.85, staircase),
  within(0.06, 0.15, 0.94, 0.31, bars),
  ball,
  within(0.06, 0.36, 0.34, 0.64, gratings),
  within(0.66, 0.36, 0.94, 0.64, checkers),
  circle,
];

/** A test card of any size, on which a wrong level, a swapped colour, a flip or a shift of one pixel shows. */
export function testCard(size: PictureSize): Picture {
  return paint(size, (x: number, y: number): Rgb => {
    const spot = { x, y, width: size.width, height: size.height };
    for (const layer of LAYERS) {
      const color = layer(spot);
      if (color) return color;
    }
    return grid(spot);
  });
}
