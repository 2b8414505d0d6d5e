/** A rectangle of the panel, in pixels from its top left corner. */
export interface Area {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** How the pixels of a video source become those of the panel. */
export interface VideoPlan {
  /** The bits of each color of a source pixel, red first. A gray source has one. */
  readonly depths: readonly number[];
  readonly pixelBits: number;
  /** False if the source has two syncs and nothing else. */
  readonly hasDataEnable: boolean;
  /** A square of this many source pixels a side becomes one pixel of the panel. */
  readonly reduce: number;
  /** Where the source shows, as the viewer sees the panel. The rest is the border. */
  readonly area: Area;
  /** The same rectangle on the glass, which differs if the panel is mounted upside down. */
  readonly glassArea: Area;
  readonly hasBorder: boolean;
  /** The part of the source that shows. */
  readonly picture: { readonly width: number; readonly height: number; readonly channels: 1 | 3 };
  /** The RAM in which the reduction keeps a line. */
  readonly lineBuffer?: { readonly width: number; readonly depth: number };
}
