import { type Module, mux } from "../../hdl/index.js";
import type { Plan } from "../../plan/plan.js";
import type { FeedProof } from "../column/bus-feed.proof.js";
import { proveReadsOnTime } from "../memory/on-time.proof.js";
import type { ScanPort } from "../memory/port.js";
import type { ScanReader } from "../memory/scan-reader.js";
import type { PanelPins } from "./panel-pins.js";
import { nextPosition, samePosition } from "./position.proof.js";
import type { Sequencer } from "./sequencer.js";
import type { SlotTimer } from "./slot-timer.js";

export interface ScanBlocks {
  readonly timer: SlotTimer;
  readonly sequencer: Sequencer;
  readonly reader: ScanReader;
  /** The memory's side of the reader's port. */
  readonly scan: ScanPort;
  readonly pins: PanelPins;
  /** Present if a line buffer sends each slot one slot late. */
  readonly proveFeed?: FeedProof;
}

/** Ties the blocks' own proofs together: they all agree on the time, and on which slot it is. */
export function proveScan(
  top: Module,
  plan: Plan,
  { timer, sequencer, reader, scan, pins, proveFeed }: ScanBlocks,
): void {
  if (!timer.elapsed || !sequencer.proof || !reader.proof) return;
  const { startClocks } = plan.schedule;
  const { slot, busy } = reader.proof;
  const started = timer.elapsed.ge(startClocks);
  const { position, scanned, recent } = sequencer.proof;
  for (const [age, ended] of recent.split().entries())
    top.invariant(`ended_${age}`, ended.implies(timer.elapsed.eq(age)));
  top.invariant(
    "same_slot",
    mux(started, samePosition(slot, position), samePosition(nextPosition(plan, slot), position)),
  );
  top.invariant("reads_after_start", busy.implies(started));
  const time = { elapsed: timer.elapsed, startClocks, slotEnds: timer.slotEnds, stallClocks: plan.memory.stallClocks };
  proveReadsOnTime(top, reader.proof, scan, time);
  pins.scanned?.set(proveFeed?.({ elapsed: timer.elapsed, startClocks, scanned }) ?? scanned);
}
