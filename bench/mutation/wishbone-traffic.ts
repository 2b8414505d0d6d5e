/** Reads and writes of any address with any byte selects, some of which the master gives up. */
import fc from "fast-check";
import { addressMap, WORD_BYTES } from "../../plan/input/wishbone.js";
import { playWishbone, type Transfer } from "../../sim/stimulus/wishbone.js";
import { type MakeTraffic, sample, usually } from "./traffic.js";

const TRANSFERS = 8000;

export const wishboneTraffic: MakeTraffic = (plan, seed) => {
  const { registersAt } = addressMap(plan.panel);
  const inFrame = fc.nat(registersAt / WORD_BYTES - 1).map((word) => word * WORD_BYTES);
  const transfer: fc.Arbitrary<Transfer> = fc.record({
    offset: usually(
      inFrame,
      inFrame.map((offset) => registersAt + offset),
      30,
    ),
    word: fc.nat(2 ** 32 - 1),
    reads: fc.boolean(),
    selects: usually(fc.constant(0b1111), fc.nat(0b1111), 1),
    patience: usually(fc.constant<number | undefined>(undefined), fc.constant(1), 20),
  });
  const transfers = sample(transfer, TRANSFERS, seed);
  const { runs, lastSentClock } = playWishbone(plan, transfers, []);
  // The first answer is to the write that turns the display on.
  const isRead = [false, ...transfers.filter(({ patience }) => patience === undefined).map(({ reads }) => reads)];
  // The bound takes every transfer for a whole word of pixels, and most of these are off the panel or partial.
  return { run: runs[0], clocks: lastSentClock / 4, meaningful: (answers) => answers.filter((_, at) => isRead[at]) };
};
