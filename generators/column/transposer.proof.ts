import { type Module, mux, select, type Value } from "../../hdl/index.js";
import type { Flow } from "../flow.js";
import { anyIndex, exportPace, type Pace } from "../proof.js";
import type { Drain } from "./drain.js";
import { proveDrain } from "./drain.proof.js";

interface TransposerState {
  readonly row: Value;
  readonly drain: Drain;
  /** The bank that is written, and what both banks will hold on the next clock. */
  readonly writtenBank: Value;
  readonly nextBanks: readonly Value[];
  readonly head: (bank: Value) => Value;
}

/** Follows any one cell through the banks, as they will be on the next clock. */
export function proveTransposer(module: Module & Record<"words" | "beats", Flow>, state: TransposerState): Pace {
  const { row, drain, head, writtenBank, nextBanks } = state;
  const [written, read] = [select(writtenBank, nextBanks), select(writtenBank.not(), nextBanks)];
  const { lines, columns, bits, columnsPerBeat } = drain.shape;
  const line = anyIndex(module, "any_line", lines);
  const beat = anyIndex(module, "any_beat", columns / columnsPerBeat);
  const lane = anyIndex(module, "any_lane", columnsPerBeat);
  const inWord = (word: Value, at: Value): Value =>
    select(lane, select(at, word.split(columnsPerBeat * bits)).split(bits));
  const { valid, data } = module.words;
  const arrives = valid.and(row.eq(line));
  const taken = module.delay("taken", inWord(data, beat), { enable: arrives });
  const place = line.add(lines).dec(row);
  module.invariant(
    "cell_sinks",
    row.gt(line).implies(inWord(select(place, written.split(columns * bits)), beat).eq(taken)),
  );
  module.invariant(
    "head_leaves",
    module.beats.valid.implies(module.beats.data.eq(module.delay("last_head", head(read)))),
  );
  const cell = {
    beat,
    loaded: module.delay("loaded", mux(arrives, inWord(data, beat), taken), { enable: valid.and(row.eq(lines - 1)) }),
    waitingAt: (ahead: Value): Value => inWord(select(line, read.split(columns * bits)), ahead),
    leaving: select(line, select(lane, head(read).split(lines * bits)).split(bits)),
  };
  const wait = proveDrain(module, drain, cell, "A transposer bank is never written before it has been read out");
  return exportPace(module, row, wait);
}
