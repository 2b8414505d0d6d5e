import { counter, type Module, type Value } from "../../hdl/index.js";
import { type Timer, timer } from "../timer.js";
import type { ColumnShape } from "./shape.js";

export interface Drain {
  readonly shape: Required<ColumnShape>;
  readonly load: Value;
  /** High for one clock with each beat. */
  readonly beat: Value;
  /** The block's beats that have left. */
  readonly sent: Value;
  readonly pausing: Timer;
}

/** Paces a block's beats, the first on the clock after `load`. */
export function drainBlocks(module: Module, load: Value, shape: Required<ColumnShape>): Drain {
  const beats = shape.columns / shape.columnsPerBeat;
  const beat = module.reg("beat", 1, { reset: false });
  const sent = counter(module, "beats_sent", beats, { step: beat });
  const pausing = timer(module, "pausing", beat.and(sent.last.not()), beats > 1 ? shape.beatClocks - 1 : 0);
  beat.set(load.or(pausing.ends));
  return { shape, load, beat, sent: sent.value, pausing };
}
