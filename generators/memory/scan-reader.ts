import {
  bitsFor,
  cat,
  constant,
  counter,
  Module,
  mux,
  pack,
  type Signal,
  select,
  type Value,
} from "../../hdl/index.js";
import type { Flow } from "../flow.js";
import { timer } from "../timer.js";
import { outputScanPort, type ScanPort } from "./port.js";
import type { ReaderOptions } from "./reader-options.js";
import { proveReader, type ReaderProof } from "./scan-reader.proof.js";

/** Each level of `stored` taken from the highest, while `negative` is high. */
function negated(stored: Value, negative: Value, { levelBits, topLevel }: ReaderOptions): Value {
  if (topLevel === 2 ** levelBits - 1) return stored.xor(negative.repeat(stored.width));
  return pack(stored.split(levelBits).map((level) => mux(negative, constant(topLevel, levelBits).dec(level), level)));
}

/**
 * Reads a slot's words: block by block, the group's L rows from adjoining addresses. A dummy row is a word of off pixels
 * and takes no read. It leaves the pauses that the column path needs, so nothing after it has to wait.
 *
 * A block takes a fixed number of positions: one for each of its L rows, and then any pauses. With L = 3, a group of 2
 * rows at address 20, 4 positions in a block, and a memory with a latency of 1:
 *
 *     start         1  .  .  .  .  .  .  .  .  .  .
 *     position      .  0  1  2  3  0  1  2  3  .  .
 *     scan_valid    .  1  1  .  .  1  1  .  .  .  .
 *     scan_address  . 20 21  .  . 22 23  .  .  .  .
 *     word_valid    .  .  .  1  1  1  .  1  1  1  .
 *     word_data     .  .  . 20 21 off . 22 23 off .
 */
export class ScanReader extends Module {
  /** High for one clock: read the next slot's words. It must not come before the slot before has been read. */
  readonly start: Signal;
  /** High with start if that slot's words begin at the frame's first address, as those of a scan's first slot do. */
  readonly fromTop: Signal;
  /** High with start if that slot is the first of its group. Low: the last slot's group is read again. */
  readonly rowStep: Signal;
  /** The slot's segment, counted from 0, which says how many of the group's rows are stored. It is steady from start to the last read. */
  readonly segment: Signal;
  /** The address, in words, of the buffer to show. It is taken while start and from_top are high. */
  readonly base: Signal;
  /** Taken at cycle_ends. Low: the memory holds no picture yet, so the next cycle shows off pixels. */
  readonly hasPicture: Signal;
  /** Taken at cycle_ends. High: the next cycle shows the negative of the picture. */
  readonly invert: Signal;
  /** High for one clock between two cycles. */
  readonly cycleEnds: Signal;
  readonly scan: ScanPort;
  readonly words: Flow;
  /** Clocks from a word's arrival from the memory. */
  readonly latency: number = 1;
  proof?: ReaderProof;

  constructor(options: ReaderOptions) {
    super();
    const { lines, layout, readsPerStep, blocksPerSlot, stepsPerBlock, memoryLatency, inverts } = options;
    const { segments } = options.order.rows;
    const revisits = options.order.sequence.vectorsPerVisit > 1;
    this.start = this.input("start");
    this.fromTop = this.input("from_top");
    this.rowStep = this.input("row_step", Number(revisits));
    this.segment = this.input("segment", bitsFor(segments.length - 1));
    this.base = this.input("base", layout.buffers > 1 ? layout.addressBits : 0);
    this.hasPicture = this.input("has_picture");
    this.invert = this.input("invert", Number(inverts));
    this.cycleEnds = this.input("cycle_ends");
    this.scan = outputScanPort(this, options.port);
    /** High for one clock with each word: L for a block, from the group's top row down. */
    const wordValid = this.output("word_valid");
    /** The gray levels of one row of a block, the leftmost lowest. Under dual scan the lower half's follow. */
    const wordData = this.output("word_data", layout.wordBits * options.halves);
    this.words = { valid: wordValid, data: wordData };
    const { start, scan } = this;

    const busy = this.reg("busy", 1, { reset: false });
    /** The position is one of the block's L rows, and not a pause. */
    const onLine = this.reg("on_line");
    /** The position is a row that is stored, and so is read. */
    const onRow = this.reg("on_row");
    /** A read is taken, or the time of one passes at a position that reads nothing. */
    const advances = this.wire("advances");
    const resting = timer(this, "resting", advances, options.readClocks - 1);
    const mayAdvance = busy.and(resting.busy.not());
    scan.valid.set(mayAdvance.and(onRow));
    advances.set(mayAdvance.and(scan.ready.or(onRow.not())));

    const part = counter(this, "part", readsPerStep, { step: advances });
    const steps = part.wraps;
    const position = counter(this, "position", stepsPerBlock, { step: steps });
    const block = counter(this, "block", blocksPerSlot, { step: position.wraps });
    const hasRows = select(
      this.segment,
      segments.map(({ rows }) => rows > 0),
    );
    const atLastRow = select(
      this.segment,
      segments.map(({ rows }) => position.value.eq(Math.max(0, rows - 1))),
    );
    const nextIsStored = blocksPerSlot === layout.blocks ? constant(true) : block.value.lt(layout.blocks - 1);
    this.when(start, () => busy.set(true)).elseWhen(block.wraps, () => busy.set(false));
    this.when(start.or(position.wraps), () => {
      onLine.set(true);
      onRow.set(hasRows.and(start.or(nextIsStored)));
    }).elseWhen(steps, () => {
      this.when(position.value.eq(lines - 1), () => onLine.set(false));
      this.when(atLastRow, () => onRow.set(false));
    });

    const address = this.reg("address", scan.address.width);
    const groupStart = this.reg("group_start", address.width);
    const reads = scan.valid.and(scan.ready);
    const firstAddress = readsPerStep > 1 ? this.base.mul(readsPerStep).resize(address.width) : this.base;
    this.when(start.and(this.fromTop), () => address.set(firstAddress))
      .elseWhen(revisits && start.and(this.rowStep.any().not()), () => address.set(groupStart))
      .elseWhen(reads, () => address.set(address.inc()));
    const started = this.delay("started", start);
    this.when(started, () => groupStart.set(address));
    scan.address.set(address);
    scan.starts?.set(start);
    scan.holds?.set(busy.and(blocksPerSlot === layout.blocks || this.inStoredBlock(position.wraps, nextIsStored)));

    const showsPicture = this.delay("shows_picture", this.hasPicture, { enable: this.cycleEnds, reset: false });
    const negative = inverts
      ? this.delay("negative", this.invert, { enable: this.cycleEnds, reset: false })
      : constant(false);
    const shown = this.delay("shown", onRow.and(showsPicture), { clocks: memoryLatency });
    const isWord = steps.and(stepsPerBlock === lines || onLine);
    const stored = this.gather(options, reads);
    wordValid.set(this.delay("valid", isWord, { clocks: memoryLatency + this.latency, reset: false }));
    wordData.set(this.delay("levels", mux(shown, negated(stored, negative, options), 0)));

    const counts = { part: part.value, position: position.value, block: block.value, rest: resting.remaining };
    this.formal(() => {
      this.proof = proveReader(this, options, { busy, onLine, onRow, steps, started, groupStart, ...counts });
    });
  }

  /** Low in the blank blocks that fill the last bus word. */
  private inStoredBlock(blockEnds: Value, nextIsStored: Value): Value {
    return this.delay("in_stored_block", this.start.or(nextIsStored), { enable: this.start.or(blockEnds) });
  }

  /** A position's words, on the clock when the data of its last read comes. Each half's word starts a read of its own. */
  private gather({ readsPerStep, memoryLatency, layout, halves }: ReaderOptions, reads: Value): Value {
    const { data } = this.scan;
    const earlier = this.reg("earlier_parts", (readsPerStep - 1) * data.width);
    const parts = cat(data, earlier);
    this.when(this.delay("part_arrives", reads, { clocks: memoryLatency }), () => earlier.set(parts.shr(data.width)));
    return pack(parts.split(parts.width / halves).map((padded) => padded.truncate(layout.wordBits)));
  }
}
