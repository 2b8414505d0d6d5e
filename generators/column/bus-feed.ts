/** The two ways from the column paths' beats to the panel's pins: directly, or a slot later through a line buffer. */
import { type Module, pack, type Value } from "../../hdl/index.js";
import type { Plan } from "../../plan/plan.js";
import type { Flow } from "../flow.js";
import { halfPrefixes } from "../halves.js";
import { type FeedProof, proveLateFeed } from "./bus-feed.proof.js";
import { BusPacker } from "./bus-packer.js";
import { Gearbox } from "./gearbox.js";
import { LineBuffer } from "./line-buffer.js";

type Codes = Record<keyof Flow, Value>;

/** The events of the slot whose codes are being computed, and the levels that its row pins must have. */
export interface SlotSignals<Row extends string> {
  readonly slotEnds: Value;
  readonly scanEnds: Value;
  readonly line: Value;
  readonly rows: Readonly<Record<Row, Value>>;
}

/** The same for the slot whose words are being sent. */
export interface BusFeed<Row extends string> extends SlotSignals<Row> {
  readonly words: Codes;
  readonly prove?: FeedProof;
}

function joinHalves(halves: readonly Codes[]): Codes {
  return { valid: halves[0].valid, data: pack(halves.map(({ data }) => data)) };
}

/** `halves` are the beats of each half, and `start` is the reader's. */
export function feedBus<Row extends string>(
  top: Module,
  { panel, gray: { codeBits }, layout, schedule }: Pick<Plan, "panel" | "gray" | "layout" | "schedule">,
  start: Value,
  halves: readonly Codes[],
  slot: SlotSignals<Row>,
): BusFeed<Row> {
  const { columnsPerBeat, lineBuffer, shiftClocks } = schedule;
  const prefixes = halfPrefixes(panel);
  if (!lineBuffer) {
    const options = {
      ...panel,
      codeBits,
      columnsPerBeat,
      columnsPerSlot: schedule.blocksPerSlot * layout.columnsPerWord,
    };
    const packers = halves.map((codes, half) =>
      top.instance(`${prefixes[half]}packer`, new BusPacker(options), { start, codes }),
    );
    return { ...slot, words: joinHalves(packers.map(({ words }) => words)) };
  }

  const gears = { codeBits, columnsPerBeat, columnsPerEntry: lineBuffer.wordsPerEntry * panel.lanes };
  const gearboxes = halves.map((codes, half) =>
    top.instance(`${prefixes[half]}gearbox`, new Gearbox(gears), { start, codes }),
  );
  const size = { halves: panel.halves, busBits: panel.lanes * codeBits, busWords: panel.busWords };
  const buffer = top.instance("line_buffer", new LineBuffer({ ...lineBuffer, ...size, shiftClocks }), {
    start,
    entries: joinHalves(gearboxes.map(({ entries }) => entries)),
  });

  const { slotEnds } = slot;
  /** The first slot after reset only fills the line buffer, so the panel gets no line clock for it. */
  const hasSent = top.delay("has_sent", true, { enable: buffer.words.valid, reset: false });
  /** The slot that is being sent is the last of its scan. */
  const endsScan = top.delay("ends_scan", slot.scanEnds, { enable: slot.scanEnds.or(slotEnds), reset: false });
  const scanEnds = top.delay("sent_scan_ends", endsScan.and(slotEnds), { reset: false });
  const rows = Object.entries<Value>(slot.rows).map(([name, level]) => [
    name,
    top.delay(`sent_${name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`)}`, level, { enable: slotEnds }),
  ]);
  return {
    words: buffer.words,
    slotEnds: slotEnds.and(hasSent),
    line: slot.line.and(hasSent),
    scanEnds,
    rows: Object.fromEntries(rows),
    prove: (facts) => proveLateFeed(top, buffer.proof, { ...facts, slotEnds, endsScan, scanEnds }),
  };
}
