import { InputError } from "../config/errors.js";
import type { Config } from "../config/schema.js";
import { type AmplitudePlan, planAmplitude } from "./amplitude.js";
import { type FrcSpread, planFrcSpread } from "./frc.js";
import { upTo, widthFor } from "./numbers.js";
import type { PanelPlan } from "./panel.js";
import type { RowPlan } from "./rows.js";

export type GrayMethod = Config["gray"]["method"];

/** The threshold that the pixel at (x, y) adds is DITHER[y mod 4][x mod 4], in sixteenths of a level. */
export const DITHER: readonly (readonly number[])[] = [
  [0, 8, 2, 10],
  [12, 4, 14, 6],
  [3, 11, 1, 9],
  [15, 7, 13, 5],
];

export interface GrayPlan {
  readonly method: GrayMethod;
  readonly bits: number;
  /** F: the highest level. */
  readonly topLevel: number;
  readonly inputBits: number;
  /** The level of each input value, in sixteenths if `dither` is set. Absent when input values are the levels. */
  readonly tone?: readonly number[];
  readonly dither: boolean;
  /** Bits of a column in the frame memory. */
  readonly storedBits: number;
  /** Bits of a column as it enters the column path. */
  readonly drivenBits: number;
  /** The steps of a gray period: FRC phases, or bit planes from the least significant up. */
  readonly phases: number;
  /** Bits of a code on the bus. */
  readonly codeBits: number;
  /** Code i puts (2i − topCode) / topCode · Vc on its column. Under overlap, it is +Vc for i / topCode of the slot. */
  readonly topCode: number;
  readonly frc?: FrcSpread;
  readonly amplitude?: AmplitudePlan;
}

type MethodPlan = Partial<Pick<GrayPlan, "storedBits" | "drivenBits" | "phases" | "topCode" | "frc" | "amplitude">>;

/** How each method differs from a plain on/off drive. */
const METHODS: Record<GrayMethod, (bits: number, panel: PanelPlan, rows: RowPlan) => MethodPlan> = {
  none: () => ({}),
  frc: (bits, panel) => ({ phases: 2 ** bits - 1, frc: planFrcSpread(panel, 2 ** bits - 1) }),
  "frc-before-memory": (bits, panel, rows) => ({ ...METHODS.frc(bits, panel, rows), storedBits: 1 }),
  "bit-planes": (bits) => ({ phases: bits }),
  overlap: (bits) => ({ drivenBits: bits, topCode: 2 ** bits - 1 }),
  amplitude: (bits, _, rows) => {
    const amplitude = planAmplitude(rows, bits);
    return { drivenBits: bits, topCode: 2 ** amplitude.dacBits - 1, amplitude };
  },
};

export function planGray({ gray, input, drive }: Config, panel: PanelPlan, rows: RowPlan): GrayPlan {
  const { method, gamma = 1 } = gray;
  const bits = gray.bits ?? (method === "none" ? 1 : 4);
  if (method === "none" && bits > 1) {
    throw new InputError(
      `gray.method "none" shows 1 bit, and gray.bits is ${bits}: set it to 1, or choose a method such as "frc".`,
    );
  }
  const inputBits = input.bits ?? bits;
  const [topLevel, topInput] = [2 ** bits - 1, 2 ** inputBits - 1];
  const mapped = inputBits !== bits || gamma !== 1;
  const dither = mapped && (gray.dither ?? inputBits > bits);
  const tone = upTo(topInput + 1).map((value) =>
    Math.round((value / topInput) ** gamma * topLevel * (dither ? 16 : 1)),
  );
  const plain = { storedBits: bits, drivenBits: 1, phases: 1, topCode: drive.virtualRow ? 1 : rows.lines };
  const own = { ...plain, ...METHODS[method](bits, panel, rows) };
  return {
    method,
    bits,
    topLevel,
    inputBits,
    tone: mapped ? tone : undefined,
    dither,
    codeBits: widthFor(own.topCode),
    ...own,
  };
}
