import { constant, type Module, mux, select, sum, type Value } from "../../hdl/index.js";
import { countdown, exportPace, type Pace } from "../proof.js";
import {
  followPosition,
  isFirst,
  nextPosition,
  type Position,
  readsFromTop,
  segmentAt,
} from "../scan/position.proof.js";
import type { ScanPort } from "./port.js";
import type { ReaderOptions } from "./reader-options.js";

type Reader = Module &
  Record<"start" | "fromTop" | "rowStep" | "segment" | "base", Value> & { readonly scan: ScanPort };

interface ReaderState {
  readonly busy: Value;
  readonly onLine: Value;
  readonly onRow: Value;
  readonly steps: Value;
  /** Clocks until the next read may come. */
  readonly rest: Value;
  readonly part: Value;
  readonly position: Value;
  readonly block: Value;
  readonly started: Value;
  readonly groupStart: Value;
}

export interface ReaderProof {
  readonly pace: Pace;
  /** The slot that was started last. */
  readonly slot: Position;
  readonly busy: Value;
  /** The clocks that the steps so far take, if the memory never stalls. */
  readonly progress: Value;
  /** Clocks until it can take its next step in any case. */
  readonly rest: Value;
}

const least = (a: Value, b: Value): Value => mux(a.lt(b), a, b);

/** The words of all the groups before `step`. */
function wordsBefore({ order, layout }: ReaderOptions, step: Value): Value {
  let first = 0;
  return sum(
    order.rows.segments.map(({ steps, rows, leadIn }) => {
      const passed = mux(step.lt(first), 0, least(step.dec(first), constant(steps)));
      first += steps;
      return passed.mul((leadIn ? 0 : rows) * layout.blocks);
    }),
  );
}

function proveAddresses(reader: Reader, options: ReaderOptions, state: ReaderState): Position {
  const { order, layout, readsPerStep } = options;
  const { segments } = order.rows;
  const { start, fromTop, rowStep, segment, base, scan } = reader;
  const { busy, part, position, block } = state;
  const slot = followPosition(reader, order, start, "last");
  const next = nextPosition(order, slot);
  const baseFits = (value: Value): Value => value.le(layout.depth - layout.frameWords);
  const inOrder = fromTop
    .eq(readsFromTop(order, next))
    .and(segment.eq(segmentAt(order, next)), rowStep.all().eq(next.visit.eq(0)), baseFits(base));
  reader.when(start, () =>
    reader.assume("slots_in_order", inOrder.and(busy.not()), "Slots are read in the plan's order, one at a time"),
  );
  reader.when(busy, () =>
    reader.assume("group_is_steady", segment.eq(segmentAt(order, slot)), "The group does not change while it is read"),
  );

  const begun = reader.delay("begun", true, { enable: start, reset: false });
  const frameBase = reader.delay("frame_base", base, { enable: start.and(fromTop) });
  const groupRows = select(
    segmentAt(order, slot),
    segments.map(({ rows }) => rows),
  );
  const stored = block.lt(layout.blocks);
  const groupBase = frameBase.add(wordsBefore(options, slot.step));
  const wordsRead = mux(
    busy.and(stored),
    block.mul(groupRows).add(least(position, groupRows)),
    groupRows.mul(layout.blocks),
  );
  const partsRead = mux(busy.and(state.onRow), part, 0);
  const expected = groupBase.add(wordsRead).mul(readsPerStep).add(partsRead);
  const kept =
    order.sequence.vectorsPerVisit === 1 ||
    mux(state.started, scan.address, state.groupStart).eq(groupBase.mul(readsPerStep));
  reader.invariant(
    "address_follows",
    mux(
      begun,
      scan.address.eq(expected.resize(scan.address.width)).and(baseFits(frameBase), kept),
      isFirst(next).and(busy.not()),
    ),
  );
  reader.invariant("row_flag_follows", busy.implies(state.onRow.eq(stored.and(position.lt(groupRows)))));
  const inRange = scan.address.lt(layout.depth * readsPerStep);
  reader.when(scan.valid, () => reader.assert("read_in_range", inRange, "No read address leaves the frame memory"));
  return slot;
}

export function proveReader(reader: Reader, options: ReaderOptions, state: ReaderState): ReaderProof {
  const { lines, readClocks, readsPerStep, stepsPerBlock } = options;
  const { busy, part, position, block, steps, rest } = state;
  reader.invariant("idle_at_origin", busy.or(position.eq(0).and(block.eq(0), part.eq(0))));
  reader.invariant("line_flag_follows", busy.implies(state.onLine.eq(position.lt(lines))));

  if (reader.scan.holds)
    reader.invariant("holds_while_reading", reader.scan.holds.eq(busy.and(block.lt(options.layout.blocks))));

  const blockEnds = steps.and(position.eq(lines - 1));
  const wait = countdown(reader, "wait", blockEnds, options.blockClocks - 1);
  const stepsAhead = mux(position.lt(lines), constant(lines - 1), constant(stepsPerBlock + lines - 1)).sub(position);
  const readsAhead = stepsAhead.mul(readsPerStep).add(constant(readsPerStep - 1).sub(part));
  reader.invariant("blocks_keep_apart", wait.le(readsAhead.mul(readClocks).add(rest)));
  const readsSoFar = block.mul(stepsPerBlock).add(position).mul(readsPerStep).add(part);
  return {
    pace: exportPace(reader, mux(position.lt(lines), position, 0), wait),
    slot: proveAddresses(reader, options, state),
    busy: reader.output("proof_busy", busy),
    progress: reader.output("proof_progress", readsSoFar.mul(readClocks).sub(rest)),
    rest: reader.output("proof_rest", rest),
  };
}
