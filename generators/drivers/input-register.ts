import { type Module, mux, pack, type Signal, type Value } from "../../hdl/index.js";
import type { Cascade } from "../../plan/drivers.js";
import { upTo } from "../../plan/numbers.js";

export interface InputRegister {
  readonly lineClock: Signal;
  /** A plane for each bit of a code. Bit n of a plane belongs to output n. */
  readonly planes: readonly Value[];
  /** A word has come since the line clock last fell. */
  readonly received: Value;
}

/**
 * The front of an X driver: its bus ports, its input register and its link in the enable chain. A token shifts along the
 * register to say where the next word goes, so a chip that gets only a few words still has them at its first outputs.
 */
export function placeInputRegister(
  driver: Module,
  { units, outputsPerUnit }: Cascade,
  codeBits: number,
): InputRegister {
  /** The chip takes col_data on this clock's falling edge. */
  const shiftClock = driver.input("col_clk");
  /** One bus word: a code for each of several columns, with the leftmost in the top lane. Valid as col_clk falls. */
  const data = driver.input("col_data", outputsPerUnit * codeBits);
  /** Its falling edge ends a line: the chip latches the words that it took. It must not fall together with col_clk. */
  const lineClock = driver.input("line_clk");
  /** The chip takes words only while this is high. Tie it high on the first chip, and else to the enable_out before. */
  const enableIn = driver.input("enable_in");

  const [onShift, onLine] = [shiftClock, lineClock].map((clock) => driver.domain({ clock, edge: "falling" }));
  // The two clocks never fall together, so each may read the other's registers. These two differ from a line's first
  // word until its end. Whatever they start as, one fall of the line clock makes them equal.
  const begun = driver.within(onShift, () => driver.reg("line_begun", 1, { init: false, crossing: true }));
  const ended = driver.within(onLine, () => driver.delay("line_ended", begun, { init: false, crossing: true }));
  const received = driver.wire("received", begun.xor(ended));

  const words = driver.within(onShift, () => {
    const token = driver.reg("token", units + 1, { crossing: true });
    const place = driver.wire("place", mux(received, token, 1));
    /** High once this chip is full, until the line ends. */
    const full = driver.output("enable_out", place.msb);
    const taking = driver.wire("taking", enableIn.and(full.not()));
    driver.when(taking, () => {
      begun.set(ended.not());
      token.set(place.truncate(units).shl(1));
    });
    const lanes = data.split(codeBits).toReversed();
    const byPlane = driver.wire("by_plane", pack(upTo(codeBits).flatMap((bit) => lanes.map((lane) => lane.bit(bit)))));
    return upTo(units).map((word) =>
      driver.delay(`word${word}`, byPlane, { enable: enableIn.and(place.bit(word)), crossing: true }),
    );
  });
  const planes = upTo(codeBits).map((bit) => pack(words.map((word) => word.split(outputsPerUnit)[bit])));
  return { lineClock, planes, received };
}
