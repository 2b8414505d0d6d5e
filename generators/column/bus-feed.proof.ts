import type { Module, Value } from "../../hdl/index.js";
import type { SendingProof } from "./line-buffer.proof.js";

interface ScanFacts {
  /** Clocks since the slot began, and the one on which the reader takes its first step. */
  readonly elapsed: Value;
  readonly startClocks: number;
  /** The codes of a whole scan have been computed. */
  readonly scanned: Value;
}

/** Gives a signal that is high once a whole scan has been sent. */
export type FeedProof = (facts: ScanFacts) => Value;

export function proveLateFeed(
  top: Module,
  sending: SendingProof | undefined,
  {
    elapsed,
    startClocks,
    scanned,
    slotEnds,
    endsScan,
    scanEnds,
  }: ScanFacts & Record<"slotEnds" | "endsScan" | "scanEnds", Value>,
): Value {
  if (sending) {
    top.invariant(
      "sends_on_time",
      sending.busy.implies(elapsed.eq(sending.progress.add(startClocks)).and(elapsed.ge(startClocks))),
    );
    top.when(slotEnds, () =>
      top.assert(
        "bus_never_waits",
        sending.busy.not(),
        "A slot's words have all left the line buffer when the slot ends",
      ),
    );
  }
  const sent = top.delay("scan_sent", scanned, { enable: slotEnds, reset: false });
  top.invariant("sent_after_computed", endsScan.or(sent).implies(scanned).and(scanEnds.implies(sent)));
  return sent;
}
