/** Odd transfers that leave the picture as it is, if the controller handles each rightly. */
import { addressMap, CONTROL_BITS, REGISTERS, STATUS_BITS, WORD_BYTES } from "../../plan/input/wishbone.js";
import type { PanelPlan } from "../../plan/panel.js";

export interface Transfer {
  /** In bytes, and a multiple of 4. */
  readonly offset: number;
  /** The word to write, or the one that a read must give. */
  readonly word: number;
  readonly reads?: boolean;
  /** The bits of a read that are not checked. */
  readonly ignored?: number;
  /** All four bytes, unless given. */
  readonly selects?: number;
  /** The master gives up after this many clocks, before any answer. */
  readonly patience?: number;
}

const PATCHED_WORDS = 12;
const ALL_ONES = 0xffff_ffff;

/** `written` are the transfers that drew the last picture, whose colors have `inputBits` each. */
export function roughTransfers(panel: PanelPlan, inputBits: number, written: readonly Transfer[]): Transfer[] {
  const every = Math.ceil(written.length / PATCHED_WORDS);
  const patched = written.filter((_, index) => (written.length - 1 - index) % every === 0);
  const unusedBits = 0x01010101 * (0x100 - 2 ** inputBits);
  return [
    ...patched.flatMap((transfer, index) => mendByBytes(transfer, index, unusedBits)),
    ...offThePanel(panel),
    ...registerTransfers(addressMap(panel).registersAt),
  ];
}

/** Spoils a word, and mends it in two writes, each with junk in the bytes that it does not select. */
function mendByBytes({ offset, word }: Transfer, index: number, unusedBits: number): Transfer[] {
  const some = 1 + (index % 14);
  const mend = (selects: number): Transfer => {
    const junk = [0, 1, 2, 3].reduce((mask, byte) => mask | ((selects >> byte) & 1 ? 0 : 0xff << (8 * byte)), 0);
    return { offset, word: (word ^ (junk | unusedBits)) >>> 0, selects };
  };
  const abandoned = { offset, word, reads: true, patience: 1 + (index % 3) };
  return [{ offset, word: ~word >>> 0 }, mend(some), abandoned, mend(~some & 0b1111), mend(0)];
}

/** Just past the right edge and just below the bottom, where the map has room, a write is lost and a read gives 0. */
function offThePanel(panel: PanelPlan): Transfer[] {
  const { pixelBytes, rowBytes, registersAt } = addressMap(panel);
  const usedBytes = WORD_BYTES * Math.ceil((panel.width * pixelBytes) / WORD_BYTES);
  const offsets = [...(usedBytes < rowBytes ? [usedBytes] : []), panel.height * rowBytes];
  return offsets
    .filter((offset) => offset < registersAt)
    .flatMap((offset) => [
      { offset, word: ALL_ONES },
      { offset, word: 0, reads: true },
    ]);
}

/** Neither write may change CONTROL. Of STATUS, only READY is known at every time. */
function registerTransfers(registersAt: number): Transfer[] {
  const [control, status] = [REGISTERS.control, REGISTERS.status].map((word) => registersAt + WORD_BYTES * word);
  const changing = (1 << STATUS_BITS.displayIsOn) | (0xff << STATUS_BITS.cycles);
  return [
    { offset: control, word: 1 << CONTROL_BITS.invert, selects: 0b1110 },
    { offset: status, word: 1 << CONTROL_BITS.invert },
    { offset: control, word: (1 << CONTROL_BITS.power) | (1 << CONTROL_BITS.displayOn), reads: true },
    { offset: status, word: 1 << STATUS_BITS.ready, reads: true, ignored: changing },
  ];
}
