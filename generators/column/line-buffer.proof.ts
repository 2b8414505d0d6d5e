import { constant, type Module, mux, type Value } from "../../hdl/index.js";
import type { Timer } from "../timer.js";
import type { Drain } from "./drain.js";

export interface SendingProof {
  /** A slot's words are being sent, or are about to be. */
  readonly busy: Value;
  /** While busy: the clocks since start, from 0. */
  readonly progress: Value;
}

export function proveSending(
  module: Module & { readonly start: Value },
  delay: Timer,
  delayClocks: number,
  { beat, pausing, sent, shape }: Drain,
): SendingProof {
  const sending = beat.or(pausing.busy);
  const busy = sending.or(delay.busy);
  module.when(module.start, () =>
    module.assume("line_sent_in_time", busy.not(), "The line buffer sends a slot's words before its banks swap again"),
  );
  const pausesAfterWord = pausing.busy.implies(beat.not().and(sent.any()));
  module.invariant("one_stage_at_a_time", mux(sending, delay.busy.not().and(pausesAfterWord), sent.eq(0)));
  const progress = constant(delayClocks).add(sent.mul(shape.beatClocks)).sub(pausing.remaining.add(delay.remaining));
  return { busy: module.output("proof_busy", busy), progress: module.output("proof_progress", progress) };
}
