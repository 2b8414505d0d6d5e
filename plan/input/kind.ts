import type { Config } from "../../config/schema.js";
import type { GrayPlan } from "../gray.js";
import type { PanelPlan } from "../panel.js";
import type { SpiPlan } from "./spi-plan.js";
import type { VideoPlan } from "./video-plan.js";

export interface InputDemand {
  readonly config: Config;
  readonly panel: PanelPlan;
  readonly gray: GrayPlan;
  /** `input.frameHz`, with its default filled in. */
  readonly frameHz: number;
  readonly pixelsPerWord: number;
}

/** A source frame and the blanking round it. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  readonly totalWidth: number;
  readonly totalHeight: number;
}

export interface InputPlan {
  readonly kind: Config["input"]["kind"];
  readonly frameHz: number;
  /** Pixels to store a second while a line lasts, if the source cannot be told to wait. Otherwise 0. */
  readonly pixelHz: number;
  /** The input's own clocks, by port name. */
  readonly clocks: Readonly<Record<string, number>>;
  /** It reads the frame memory, as well as writing it. */
  readonly readsMemory: boolean;
  /** Set if it sends whole frames in order, which more than one buffer needs. */
  readonly raster?: Raster;
  /** Set together with `raster`. */
  readonly video?: VideoPlan;
  readonly spi?: SpiPlan;
  /** It has no host: the picture is part of the design. */
  readonly buildsPictureIn?: boolean;
  /** A processor reaches it through an address map, for which a C header is written. */
  readonly isMemoryMapped?: boolean;
  /** Lines for `plan` to print, as label and text. */
  readonly facts?: readonly (readonly [string, string])[];
}
