/**
 * The pattern of frame rate control. In step t of the gray period, color c of pixel (x, y) is in phase
 *
 *     p = (timeStep·t + columnStep·x + rowStep·y + channelStep·c) mod phases
 *
 * and so meets every phase once in a period. A dot of level g is on in exactly g of them:
 * - "smooth": while g is at least the phase's threshold.
 * - "table-3": while bit (bits − 1 − z) of g is set, where z counts the trailing zeros of p + 1 (US 5,754,157 Table 3).
 */
export interface FrcPattern {
  readonly name: "smooth" | "table-3";
  /** F, which is also the highest level. */
  readonly phases: number;
  readonly timeStep: number;
  readonly columnStep: number;
  readonly rowStep: number;
  readonly channelStep: number;
  /** For "smooth": the lowest level that is on in each phase. Only for up to 15 phases: without it, p + 1. */
  readonly thresholds?: readonly number[];
}

/** In pixels. */
export interface PanelSize {
  readonly width: number;
  readonly height: number;
}

/** How many phases a word's column is ahead of the word's first. Columns count R, G and B within a pixel. */
export function columnLead({ columnStep, channelStep, phases }: FrcPattern, column: number, channels: number): number {
  return (Math.floor(column / channels) * columnStep + (column % channels) * channelStep) % phases;
}

/** Whether the top left dot is on at `level`, in a step of the gray period. */
export function isOnInStep({ name, phases, timeStep, thresholds }: FrcPattern, level: number, step: number): boolean {
  const phase = (step * timeStep) % phases;
  if (name === "smooth") return level >= (thresholds?.[phase] ?? phase + 1);
  const lowestBit = (phase + 1) & -(phase + 1);
  return (level & ((phases + 1) / 2 / lowestBit)) !== 0;
}
