import { InputError } from "../config/errors.js";
import type { Config } from "../config/schema.js";

export interface PanelPlan {
  readonly width: number;
  readonly height: number;
  readonly channels: 1 | 3;
  readonly halves: 1 | 2;
  /** Column electrodes of one half: width × channels. */
  readonly columns: number;
  /** Rows of one half. */
  readonly rows: number;
  readonly interface: "mls" | "stn";
  /** It is mounted upside down, so every input turns its picture by 180°. */
  readonly rotated: boolean;
  readonly lanes: number;
  /** Bus words in a slot. */
  readonly busWords: number;
}

export function planPanel({ panel }: Config): PanelPlan {
  const { width, height } = panel;
  const channels = panel.color === "rgb" ? 3 : 1;
  const halves = panel.scan === "dual" ? 2 : 1;
  if (height % halves !== 0) {
    throw new InputError(
      `Dual scan needs two equal halves, and panel.height is ${height}: make it even, or set panel.scan to "single".`,
    );
  }
  const lanes = panel.lanes ?? (panel.interface === "stn" && channels === 3 ? 8 : 4);
  const columns = width * channels;
  const busWords = Math.ceil(columns / lanes);
  return {
    width,
    height,
    channels,
    halves,
    columns,
    rows: height / halves,
    interface: panel.interface,
    rotated: panel.rotate === 180,
    lanes,
    busWords,
  };
}
