import { constant, counter, Module, mux, pack, type Signal, type Value } from "../../hdl/index.js";
import { columnLead, type FrcPattern } from "../../plan/frc/pattern.js";
import { type Flow, inputFlow, outputFlow } from "../flow.js";
import { FrcPhases } from "./frc-phase.js";

export interface FrameRateControlOptions {
  readonly pattern: FrcPattern;
  /** Columns in a pixel: 1, or 3 for color. */
  readonly channels: number;
  /** K. */
  readonly pixelsPerWord: number;
  /** L: the words of a block, one for each row of the group. */
  readonly lines: number;
  readonly blocksPerSlot: number;
  readonly stepsPerScan: number;
  /** How far apart, in rows of the panel, neighbouring groups start, and a group's own rows lie. */
  readonly strides: { readonly group: number; readonly line: number };
  /** The panel's row at which a scan starts: 0, or the top of the lower half. */
  readonly firstRow: number;
  /** The fewest clocks from one word, or one of the "ends" inputs, to the next word. */
  readonly wordClocks: number;
}

/**
 * Frame rate control: a dot of level g is on in g of every F cycles. Neighbours are in different phases, so that a gray
 * area does not flicker. One register follows the phase of the word's first dot as the scan moves.
 */
export class FrameRateControl extends Module {
  /** High for one clock after a slot's last word. No two of the four "ends" inputs are high in the same clock. */
  readonly slotEnds: Signal;
  /** High for one clock, between two slots' words, when the scan moves on to the next group. */
  readonly stepEnds: Signal;
  /** High for one clock, between two slots' words, when the scan goes back to the first group. */
  readonly scanEnds: Signal;
  /** High for one clock, between two slots' words, when a cycle is over and every dot moves on to its next phase. */
  readonly cycleEnds: Signal;
  readonly levels: Flow;
  readonly words: Flow;
  readonly latency: number = 2;

  constructor(options: FrameRateControlOptions) {
    super();
    const { pattern, channels, pixelsPerWord, lines, strides } = options;
    const phases = new FrcPhases(this, pattern);
    const { bits } = phases;
    const columns = pixelsPerWord * channels;
    this.slotEnds = this.input("slot_ends");
    this.stepEnds = this.input("step_ends");
    this.scanEnds = this.input("scan_ends");
    this.cycleEnds = this.input("cycle_ends");
    this.levels = inputFlow(this, "level", columns * bits);
    this.levels.valid.describe(
      "High for one clock with each word: a block's rows from the top, and blocks from the left.",
    );
    this.levels.data.describe(`A ${bits}-bit gray level for each column, the leftmost lowest. Valid with level_valid.`);
    this.words = outputFlow(this, "word", columns);
    this.words.valid.describe("High for one clock with each word, two clocks after level_valid.");
    this.words.data.describe(
      "A bit for each column, the leftmost lowest: 1 if it is on in this cycle. Valid with word_valid.",
    );

    const nextBlock = pixelsPerWord * pattern.columnStep;
    const [nextRow, nextGroup] = [strides.line * pattern.rowStep, strides.group * pattern.rowStep];
    const row = counter(this, "row", lines, { step: this.levels.valid });
    const moves: [string, Value, number][] = [
      ["NEXT_ROW", this.levels.valid.and(row.last.not()), nextRow],
      ["NEXT_BLOCK", row.wraps, nextBlock - (lines - 1) * nextRow],
      ["BACK_TO_LEFT", this.slotEnds, -options.blocksPerSlot * nextBlock],
      ["NEXT_GROUP", this.stepEnds, nextGroup],
      ["BACK_TO_TOP", this.scanEnds, -options.stepsPerScan * nextGroup],
      ["NEXT_CYCLE", this.cycleEnds, pattern.timeStep],
    ];
    const steps = moves.map(([name, event, count]) => mux(event, this.localparam(name, phases.wrap(count), bits), 0));
    /** The phases by which the scan moves in this clock. */
    const move = this.wire("move", constant(0, bits).or(...steps));
    const phase = this.reg("phase", bits, { reset: phases.encode(options.firstRow * pattern.rowStep) }).describe(
      `The phase of the word's first column, from ${phases.encode(0)} to ${phases.encode(-1)} and round again.`,
    );
    phase.set(phases.advance(phase, move));

    // The ranks follow the phase by a clock. If words leave that clock free, the narrow result waits in place of the wide levels.
    const levelsWait = options.wordClocks > 1 ? 0 : 1;
    const shown = this.delay("levels", this.levels.data, { clocks: levelsWait })
      .split(bits)
      .map((level, column) => {
        const rank = phases.rank(phase, columnLead(pattern, column, channels));
        return this.wire(`is_on${column}`, phases.isOn(level, this.delay(`${phases.rankName}${column}`, rank)));
      });
    this.words.valid.set(this.delay("valid", this.levels.valid, { clocks: this.latency, reset: false }));
    const dots = this.reg("shown", columns).describe(phases.rule);
    dots.set(pack(shown));
    this.words.data.set(this.delay("shown_late", dots, { clocks: 1 - levelsWait }));
  }
}
