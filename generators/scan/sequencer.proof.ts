import { cat, type Module, type Signal, type Value } from "../../hdl/index.js";
import {
  followPosition,
  isFirst,
  nextPosition,
  type Position,
  readsFromTop,
  type ScanOrder,
  samePosition,
  segmentAt,
} from "./position.proof.js";

/** The sequencer's ports that the proof speaks of. */
interface SequencerPorts extends Module {
  readonly slotEnds: Value;
  readonly stepEnds: Value;
  readonly scanEnds: Value;
  readonly frame: Value;
  readonly fromTop: Value;
  readonly rowStep: Value;
  readonly segment: Value;
}

export interface SequencerProof {
  /** The next slot's place. */
  readonly position: Position;
  readonly scanned: Signal;
  readonly recent: Signal;
}

/** Proves that the sequencer's counters, once they have settled, are at the place that the plan defines. */
export function proveSequencer(sequencer: SequencerPorts, order: ScanOrder, counted: Position): SequencerProof {
  const { slotEnds, stepEnds, scanEnds } = sequencer;
  const position = followPosition(sequencer, order, slotEnds, "first");
  const recent = sequencer.reg("recent_ends", 2, { reset: 0 });
  recent.set(cat(recent, slotEnds).truncate(2));
  const settled = recent.eq(0);
  const marked = sequencer.frame.eq(isFirst(position));
  sequencer.when(slotEnds, () => {
    sequencer.assume("has_time_to_settle", settled, "A slot lasts long enough for the sequencer");
    sequencer.assert("one_frame_mark", marked, "The frame mark goes with the first slot of each scan, and no other");
  });
  const follows = samePosition({ ...counted, scan: counted.scan.resize(position.scan.width) }, position).and(
    marked,
    sequencer.fromTop.eq(readsFromTop(order, position)),
    sequencer.rowStep.eq(position.visit.eq(0)),
    sequencer.segment.eq(segmentAt(order, position)),
  );
  sequencer.invariant("settles", settled.implies(follows.and(stepEnds.not(), scanEnds.not())));
  const scanned = sequencer.delay("scanned", true, {
    enable: slotEnds.and(isFirst(nextPosition(order, position))),
    reset: false,
  });
  sequencer.invariant("ends_after_scan", scanEnds.implies(scanned));
  return {
    position,
    scanned: sequencer.output("proof_scanned", scanned).describe("For proofs: a whole scan has been sent."),
    recent: sequencer.output("proof_recent", recent).describe("For proofs: slot_ends of one and of two clocks ago."),
  };
}
