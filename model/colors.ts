/** What a panel makes of the colors that a host sends, in plain arithmetic. */
import { LUMA } from "../plan/input/luma.js";

/** A color of `from` bits as one of `to` bits. Widening repeats its bits, and narrowing keeps the top ones. */
export function atDepth(color: number, from: number, to: number): number {
  // Repeating the bits for ever is dividing by the largest value.
  const top = 2 ** from - 1;
  return color === top ? 2 ** to - 1 : Math.floor((color * 2 ** to) / top);
}

/** One or three colors, of these depths, as the panel's `channels` values of `bits` each. */
export function panelValues(
  colors: readonly number[],
  depths: readonly number[],
  channels: number,
  bits: number,
): number[] {
  if (colors.length === 1) return Array<number>(channels).fill(atDepth(colors[0], depths[0], bits));
  if (channels > 1) return colors.map((color, index) => atDepth(color, depths[index], bits));
  const [red, green, blue] = colors.map((color, index) => atDepth(color, depths[index], 8));
  return [atDepth((LUMA.red * red + LUMA.green * green + LUMA.blue * blue) >> LUMA.shift, 8, bits)];
}
