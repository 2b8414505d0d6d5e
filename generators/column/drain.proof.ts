import { type Module, mux, type Value } from "../../hdl/index.js";
import { countdown } from "../proof.js";
import type { Drain } from "./drain.js";

/** One cell of a block, followed on its way out. It is any cell, so what holds for it holds for all. */
export interface WatchedCell {
  /** The beat that it belongs to, and its value as of the last load. */
  readonly beat: Value;
  readonly loaded: Value;
  /** Where it should be when so many beats are ahead of it, and its place in the beat that leaves. */
  waitingAt(ahead: Value): Value;
  readonly leaving: Value;
}

/** Gives the clocks until the next load may come. `overrun` describes the claim that none comes sooner. */
export function proveDrain(module: Module, drain: Drain, cell: WatchedCell, overrun: string): Value {
  const { load, beat, sent, pausing } = drain;
  const { columns, columnsPerBeat, beatClocks } = drain.shape;
  const blockClocks = (columns / columnsPerBeat) * beatClocks;
  const wait = countdown(module, "wait", load, blockClocks - 1);
  module.when(load, () => module.assume("read_out_before_written", wait.eq(0), overrun));

  const draining = beat.or(pausing.busy);
  const inStep = wait.add(sent.mul(beatClocks)).eq(pausing.remaining.add(blockClocks - 1));
  module.invariant(
    "drain_in_step",
    mux(draining, inStep.and(pausing.busy.implies(beat.not().and(sent.any()))), sent.eq(0)),
  );
  const ahead = cell.beat.sub(sent);
  module.invariant("cell_waits", draining.and(ahead.ge(0)).implies(cell.waitingAt(ahead.asUnsigned()).eq(cell.loaded)));
  module.when(beat.and(ahead.eq(0)), () =>
    module.assert("cell_leaves", cell.leaving.eq(cell.loaded), "What goes in comes out in its own beat and place"),
  );
  return wait;
}
