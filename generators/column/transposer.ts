import { cat, counter, Module, mux, pack, type Value } from "../../hdl/index.js";
import { upTo } from "../../plan/numbers.js";
import type { Flow } from "../flow.js";
import type { Pace } from "../proof.js";
import { drainBlocks } from "./drain.js";
import { describedOutput, inputRows } from "./ports.js";
import { type ColumnShape, fullShape } from "./shape.js";
import { proveTransposer } from "./transposer.proof.js";

type Shape = Required<ColumnShape>;

/** The first beat that a bank holds, column by column. */
function head({ lines, columns, bits, columnsPerBeat }: Shape, bank: Value): Value {
  const cells = bank.split(bits);
  return pack(upTo(columnsPerBeat).flatMap((column) => upTo(lines).map((line) => cells[line * columns + column])));
}

/**
 * Turns words of one row into beats of whole columns (US 5,754,157). Two K x L banks take turns: rows shift down into
 * one while columns shift out of the other.
 */
export class Transposer extends Module {
  readonly words: Flow;
  /** In a beat the leftmost column has the low bits, and in a column the top row has. */
  readonly beats: Flow;
  /** Clocks from a block's last word to its first beat. */
  readonly latency: number = 2;
  /** @internal */
  pace?: Pace;

  constructor(options: ColumnShape) {
    super();
    const shape = fullShape(options);
    const { lines, columns, bits, columnsPerBeat } = shape;
    const [wordBits, beatBits] = [columns * bits, columnsPerBeat * bits];
    this.words = inputRows(this, wordBits);
    const order = "its columns, the leftmost in the low bits. In a column the top row has the low bits";
    this.beats = describedOutput(this, "beat", beatBits * lines, "each beat, from left to right", order);

    // The control runs a clock ahead of the banks, so that their many enables come straight from registers.
    const row = counter(this, "row", lines, { step: this.words.valid });
    const writtenBank = counter(this, "written_bank", 2, { step: row.wraps }).value;
    const drain = drainBlocks(this, row.wraps, shape);
    const word = this.delay("word", this.words.data);
    /** The bank that takes words. The other one is read. */
    const filling = this.delay("filling", writtenBank);

    const banks = [0, 1].map((index) => {
      const bank = this.reg(`bank${index}`, lines * wordBits);
      bank.doc = `${lines} rows of ${wordBits} bits, the top row in the low bits. It fills by rows, and drains by columns.`;
      const filled = cat(word, bank.shr(wordBits));
      // What follows a row's last column is never read, so it is whatever needs no multiplexer.
      const above = filled.split(wordBits);
      const drained = pack(
        bank.split(wordBits).map((own, line) => cat(above[line].shr(wordBits - beatBits), own.shr(beatBits))),
      );
      const shifts = this.delay(`bank${index}_shifts`, mux(writtenBank.eq(index), this.words.valid, drain.beat));
      const shifted = mux(filling.eq(index), filled, drained);
      this.when(shifts, () => bank.set(shifted));
      return { now: bank, next: mux(shifts, shifted, bank) };
    });
    this.beats.valid.set(this.delay("leaving", drain.beat, { reset: false }));
    this.beats.data.set(mux(filling, head(shape, banks[0].now), head(shape, banks[1].now)));

    const state = { row: row.value, drain, writtenBank, nextBanks: banks.map(({ next }) => next) };
    this.formal(() => {
      this.pace = proveTransposer(this, { ...state, head: (bank) => head(shape, bank) });
    });
  }
}
