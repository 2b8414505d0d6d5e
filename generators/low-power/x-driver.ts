import { bitsFor, constant, Module, mux, type Value } from "../../hdl/index.js";
import type { Cascade } from "../../plan/drivers.js";
import { upTo } from "../../plan/numbers.js";
import { type InputRegister, placeInputRegister } from "../drivers/input-register.js";
import { placeLevelSelector } from "../drivers/selectors.js";
import { type DriverScan, type FieldState, placeFieldState } from "./field-state.js";

export interface RamXDriverOptions {
  readonly cascade: Cascade;
  readonly scan: DriverScan;
  /** The lines that the chip reads at one fall of the line clock. Its RAM has a bank for each. */
  readonly banks: number;
  /** Lines on the glass. */
  readonly rows: number;
  /** Groups in a scan, blank ones included. */
  readonly groups: number;
}

/**
 * An X (column) driver with its own frame RAM (US 2002/0011994). At each fall of the line clock it reads on through the
 * RAM. A line that is sent after that fall replaces the one just read, so old data is read before new data is written.
 * A column's level is the number of its rows whose pixel differs from the vector.
 */
export class RamXDriver extends Module {
  constructor(options: RamXDriverOptions) {
    super();
    const { cascade, scan } = options;
    const input = placeInputRegister(this, cascade, 1);
    const codes = this.within(this.domain({ clock: input.lineClock, edge: "falling" }), () => {
      const state = placeFieldState(this, scan);
      const { slotStarts, pattern } = state;
      const read = this.placeFrameRam(options, input, state);
      const lines = [...this.holdEarlierLines(read[0], scan.ticksPerSlot - 1), ...read];
      const mismatches = lines.map((line, row) =>
        this.wire(`mismatch${row}`, line.xor(pattern.bit(row).repeat(line.width))),
      );
      return this.countEachColumn(mismatches).map((plane, bit) =>
        this.delay(`code_bit${bit}`, plane, { enable: slotStarts }),
      );
    });
    placeLevelSelector(this, cascade.outputs, codes, scan.matrix.length);
  }

  /** Gives the line that each bank has just read. Lines below the panel's last read as off. */
  private placeFrameRam(
    { banks, rows, groups, scan: { ticksPerSlot } }: RamXDriverOptions,
    { lineClock, planes: [sent], received }: InputRegister,
    { scanStarts, slotIsRead, position }: FieldState,
  ): Value[] {
    /** Which line of its group was sent since line_clk last fell, from 0 at the top. It is taken as line_clk falls. */
    const writeLine = this.input("write_line", bitsFor(banks - 1));
    const lastRead = this.reg("last_read", bitsFor(groups * ticksPerSlot - 1));
    // Within a visit, the same group is read again for each of its vectors.
    const onward = mux(slotIsRead.and(position.endsVisit.not()), lastRead.dec(ticksPerSlot - 1), lastRead.inc());
    const readAddress = this.wire("read_address", mux(scanStarts, 0, onward));
    lastRead.set(readAddress);

    const taken = { enable: received, crossing: true };
    const writeRegister = this.delay("write_register", sent, taken);
    const writeAddress = this.delay("write_address", lastRead, taken);
    const writeBank = this.delay("write_bank", writeLine, taken);
    /** Write inhibit: with no shift clock between two falls of the line clock, the RAM keeps its line. */
    const writes = this.delay("writes", received, { crossing: true });
    const onRise = this.domain({ clock: lineClock });

    return upTo(banks).map((bank) => {
      const depth = Math.ceil((rows - bank) / banks);
      if (depth < 1) return constant(0, sent.width);
      const ram = this.memory(`ram${bank}`, { width: sent.width, depth, readDuringWrite: "undefined" });
      this.within(onRise, () =>
        this.when(writes.and(writeBank.eq(bank)), () =>
          ram.write(writeAddress.truncate(ram.addressWidth), writeRegister),
        ),
      );
      const sensed = ram.read(`sensed${bank}`, readAddress.truncate(ram.addressWidth));
      return this.wire(`line${bank}`, mux(lastRead.lt(depth), sensed, 0));
    });
  }

  /** The `count` lines that were read before `newest`, oldest first. */
  private holdEarlierLines(newest: Value, count: number): Value[] {
    const lines = [newest];
    for (const age of upTo(count)) lines.unshift(this.delay(`earlier${age + 1}`, lines[0]));
    return lines.slice(0, -1);
  }

  /** Adds one-bit values in all columns at once, and gives the sums' bit planes, lowest first. */
  private countEachColumn([first, ...others]: readonly Value[]): Value[] {
    return others.reduce(
      (planes, mismatch, index) => {
        const carries = [mismatch];
        for (const plane of planes) carries.push(plane.and(carries[carries.length - 1]));
        return carries
          .slice(0, bitsFor(index + 2))
          .map((carry, bit) => this.wire(`sum${index + 1}_bit${bit}`, planes[bit]?.xor(carry) ?? carry));
      },
      [first],
    );
  }
}
