import { type Module, mux } from "../../hdl/index.js";
import type { Plan } from "../../plan/plan.js";
import type { FeedProof } from "../column/bus-feed.proof.js";
import type { ScanReader } from "../memory/scan-reader.js";
import type { PanelPins } from "./panel-pins.js";
import { nextPosition, samePosition } from "./position.proof.js";
import type { Sequencer } from "./sequencer.js";
import type { SlotTimer } from "./slot-timer.js";

export interface ScanBlocks {
  readonly timer: SlotTimer;
  readonly sequencer: Sequencer;
  readonly reader: ScanReader;
  readonly pins: PanelPins;
  /** Present if a line buffer sends each slot one slot late. */
  readonly proveFeed?: FeedProof;
}

/** Ties the blocks' own proofs together: they all agree on the time, and on which slot it is. */
export function proveScan(top: Module, plan: Plan, { timer, sequencer, reader, pins, proveFeed }: ScanBlocks): void {
  if (!timer.elapsed || !sequencer.proof || !reader.proof) return;
  const { startClocks } = plan.schedule;
  const { slot, busy, progress } = reader.proof;
  const started = timer.elapsed.ge(startClocks);
  const { position, scanned, recent } = sequencer.proof;
  for (const [age, ended] of recent.split().entries())
    top.invariant(`ended_${age}`, ended.implies(timer.elapsed.eq(age)));
  top.invariant(
    "same_slot",
    mux(started, samePosition(slot, position), samePosition(nextPosition(plan, slot), position)),
  );
  top.invariant("reads_after_start", busy.implies(started));
  if (plan.memory.stallClocks === 0)
    top.invariant("reads_on_time", busy.implies(timer.elapsed.le(progress.add(startClocks))));
  else
    top.assume(
      "memory_on_time",
      timer.slotEnds.implies(busy.not()),
      "The memory stalls the scan no longer than the plan allows",
    );
  pins.scanned?.set(proveFeed?.({ elapsed: timer.elapsed, startClocks, scanned }) ?? scanned);
}
