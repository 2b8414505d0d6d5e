import { showNumber, widthFor } from "../numbers.js";
import type { PanelPlan } from "../panel.js";
import type { InputKind } from "./description.js";
import type { InputDemand, InputPlan } from "./kind.js";

/** The registers, by word, and their bits, by place. */
export const REGISTERS = { control: 0, status: 1 } as const;
export const CONTROL_BITS = { power: 0, displayOn: 1, invert: 2 } as const;
export const STATUS_BITS = { ready: 0, displayIsOn: 1, cycles: 8 } as const;
export const CYCLE_COUNT_BITS = 8;
export const WORD_BYTES = 4;

/** A word address is, from the top: a bit that chooses the registers, the row, and the word within the row. */
export interface AddressMap {
  /** A mono pixel is a byte, and an RGB pixel is a word. */
  readonly pixelBytes: 1 | 4;
  readonly columnBits: number;
  readonly rowBits: number;
  readonly addressBits: number;
  readonly rowBytes: number;
  /** The byte offset of the first register. */
  readonly registersAt: number;
}

export function addressMap({ width, height, channels }: Pick<PanelPlan, "width" | "height" | "channels">): AddressMap {
  const pixelBytes = channels === 1 ? 1 : WORD_BYTES;
  const columnBits = widthFor(Math.ceil((width * pixelBytes) / WORD_BYTES) - 1);
  // Even the smallest frame is as large as the registers.
  const rowBits = Math.max(1, widthFor(height - 1));
  const rowBytes = WORD_BYTES * 2 ** columnBits;
  const addressBits = 1 + rowBits + columnBits;
  return { pixelBytes, columnBits, rowBits, addressBits, rowBytes, registersAt: rowBytes * 2 ** rowBits };
}

function planWishbone({ frameHz, panel }: InputDemand): InputPlan {
  const { rowBytes, registersAt } = addressMap(panel);
  const map = `${showNumber(2 * registersAt)} bytes: rows of ${showNumber(rowBytes)}, and registers at 0x${registersAt.toString(16)}`;
  return {
    kind: "wishbone",
    frameHz,
    pixelHz: 0,
    clocks: {},
    readsMemory: true,
    isMemoryMapped: true,
    facts: [["Wishbone", map]],
  };
}

export const WISHBONE_INPUT: InputKind = { keys: [], plan: planWishbone };
