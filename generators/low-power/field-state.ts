import { constant, counter, type Module, mux, pack, select, type Value } from "../../hdl/index.js";
import { upTo } from "../../plan/numbers.js";
import { decodePosition, positionBits, type VisitPosition } from "./visits.js";

/** What a driver must know to follow the scan by itself. */
export interface DriverScan {
  /** The selection code: a row of 1 and -1 for each line, and a column for each vector. */
  readonly matrix: readonly (readonly number[])[];
  /** For each scan of a cycle, the slots that a group gets before the next group. */
  readonly visits: readonly number[];
  /** The vectors start one later every this many groups. 0: never. */
  readonly shiftEvery: number;
  /** Falls of the line clock in a slot. */
  readonly ticksPerSlot: number;
}

/** All of this is about the slot whose lines the X drivers are reading. It goes on the glass one slot later. */
export interface FieldState {
  /** At this edge the X drivers start to read a scan's first group. */
  readonly scanStarts: Value;
  /** The slot's last line has been read, by the driver's own count. */
  readonly slotIsRead: Value;
  /** At this edge the slot that has been read goes on the glass. */
  readonly slotStarts: Value;
  readonly position: VisitPosition;
  /** The slot's vector. Bit r is line r, and 1 is +Vr. */
  readonly pattern: Value;
}

/** Follows the scan from its marks, on the line clock. Every driver has one, so no vector crosses the bus. */
export function placeFieldState(driver: Module, { matrix, visits, shiftEvery, ticksPerSlot }: DriverScan): FieldState {
  const vectors = matrix[0].length;
  /** High as line_clk falls: a cycle starts, and with it a scan. */
  const frame = driver.input("frame");
  /** High as line_clk falls: a scan starts. It comes from the controller, or from the last Y driver's field_out. */
  const field = driver.input("field");
  /** High at the fall of line_clk that starts the reading of a slot: that slot's vector is inverted. */
  const polarity = driver.input("polarity");

  const scanStarts = driver.wire("scan_starts", frame.or(field));
  const slotIsRead = counter(driver, "tick", ticksPerSlot, { clear: scanStarts, reset: false }).last;
  const slotStarts = driver.wire("slot_starts", scanStarts.or(slotIsRead));
  const register = driver.reg("position", positionBits(visits));
  const position = decodePosition(driver, register, visits);
  if (vectors > 1) driver.when(slotStarts, () => register.set(mux(frame, 0, position.following(field))));

  let vector = position.value;
  if (shiftEvery > 0) {
    const perScan = { clear: scanStarts, reset: false };
    const groups = counter(driver, "unshifted", shiftEvery, { ...perScan, step: slotIsRead.and(position.endsVisit) });
    const shift = counter(driver, "shift", vectors, { ...perScan, step: groups.wraps });
    const sum = driver.wire("shifted", position.value.add(shift.value));
    vector = driver.wire("vector_index", mux(sum.lt(vectors), sum, sum.dec(vectors)).truncate(register.width));
  }
  const inverted = driver.delay("inverted", polarity, { enable: slotStarts });
  const columns = upTo(vectors).map((index) => pack(matrix.map((row) => constant(row[index] > 0))));
  const pattern = driver.wire("pattern", select(vector, columns).xor(inverted.repeat(matrix.length)));
  return { scanStarts, slotIsRead, slotStarts, position, pattern };
}
