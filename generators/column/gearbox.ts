import { bitsFor, cat, Module, mux, type Signal, select } from "../../hdl/index.js";
import { gcd, upTo } from "../../plan/numbers.js";
import type { Flow } from "../flow.js";
import { proveGearbox } from "./gearbox.proof.js";
import { describedOutput, inputCodes } from "./ports.js";

export interface GearboxOptions {
  readonly codeBits: number;
  readonly columnsPerBeat: number;
  /** Any number from `columnsPerBeat` up. */
  readonly columnsPerEntry: number;
}

/**
 * Regroups a row of codes from beats into entries of the line buffer. The two widths need no common factor, and a beat
 * may come on every clock. With 3 columns in and 4 out:
 *
 *     code_data    abc  def  ghi  jkl   .
 *     waiting       0    3    2    1    0
 *     entry_data    .    .   abcd efgh ijkl
 */
export class Gearbox extends Module {
  /** High for one clock before a slot's codes come. Columns that are left over from the last slot are dropped. */
  readonly start: Signal;
  readonly codes: Flow;
  readonly entries: Flow;

  constructor({ codeBits, columnsPerBeat, columnsPerEntry }: GearboxOptions) {
    super();
    if (columnsPerBeat > columnsPerEntry) {
      throw new RangeError(`Beats of ${columnsPerBeat} columns would overrun entries of ${columnsPerEntry}`);
    }
    // Columns are counted in units that divide both widths.
    const unitColumns = gcd(columnsPerBeat, columnsPerEntry);
    const [beatUnits, entryUnits] = [columnsPerBeat / unitColumns, columnsPerEntry / unitColumns];
    const unitBits = unitColumns * codeBits;
    this.start = this.input("start");
    this.codes = inputCodes(this, beatUnits * unitBits);
    const order = "its codes, the leftmost in the top bits";
    this.entries = describedOutput(this, "entry", entryUnits * unitBits, "each entry, from left to right", order);
    const { valid, data } = this.codes;

    /** The latest codes, the newest in the low bits. */
    const window = this.reg("window", (entryUnits + beatUnits - 1) * unitBits);
    this.when(valid, () => window.set(cat(window, ...data.split(codeBits)).truncate(window.width)));
    /** How many of the newest units in the window belong to no entry yet. */
    const waiting = this.reg("waiting", bitsFor(entryUnits - 1), { reset: 0 });
    const fills = this.wire("fills", waiting.ge(entryUnits - beatUnits));
    const next = mux(fills, waiting.dec(entryUnits - beatUnits), waiting.add(beatUnits).resize(waiting.width));
    this.when(this.start, () => waiting.set(0)).elseWhen(valid, () => waiting.set(next));

    this.entries.valid.set(this.delay("filled", valid.and(fills), { reset: false }));
    const places = upTo(beatUnits).map((units) => window.shr(units * unitBits).truncate(entryUnits * unitBits));
    this.entries.data.set(select(waiting, places));
    this.formal(() => proveGearbox(this, { codeBits, unitBits, window, waiting }));
  }
}
