import {
  bitsFor,
  type Counter,
  constant,
  counter,
  Module,
  mux,
  type Signal,
  select,
  type Value,
} from "../../hdl/index.js";
import { total } from "../../plan/numbers.js";
import type { RowPlan, Segment } from "../../plan/rows.js";
import { type SequencePlan, visitsDiffer } from "../../plan/sequence.js";
import { proveSequencer, type SequencerProof } from "./sequencer.proof.js";

export interface SequencerOptions {
  readonly rows: Pick<RowPlan, "lines" | "segments" | "stepsPerScan">;
  readonly sequence: SequencePlan;
  /** The phases of a gray period, and whether they are bit planes that go to the panel's pins. */
  readonly grayPhases: number;
  readonly phasesArePlanes: boolean;
}

/**
 * Says what the next slot is: its group, vector, polarity and gray phase. The "next slot" is the one whose column data
 * is being sent, and which the glass shows after the next line clock. A scan is a row of steps: one for each group, and
 * one for each lead-in or blank line. Each counter moves on the clock after the one that drives it, so the outputs
 * that describe the slot are valid from the sixth clock after slot_ends up to and including the next slot_ends.
 */
export class Sequencer extends Module {
  /** High for one clock, the last of each slot. It moves the sequencer on to the following slot. */
  readonly slotEnds: Signal;
  /** High for one clock, 1 clock after slot_ends, if the slot just sent was the last of its step. */
  readonly stepEnds: Signal;
  /** High for one clock, 2 clocks after slot_ends, if the slot just sent was the last of its scan. */
  readonly scanEnds: Signal;
  /** High for one clock, 3 clocks after slot_ends, if the slot just sent was the last of its cycle. */
  readonly cycleEnds: Signal;
  /** High while the next slot is the first of a scan. */
  readonly frame: Signal;
  /**
   * High while the next slot's pixels start at the frame's first address. That is so in a scan's first slot and, if the
   * scan has a lead-in, in every slot up to and including that of the first group.
   */
  readonly fromTop: Signal;
  /** High while the next slot is the first of its step. Low: it stays on the group of the slot before it. */
  readonly rowStep: Signal;
  /** The next slot's segment, from 0. The order is lead-in, full groups, short groups, blank lines; absent ones get no number. */
  readonly segment: Signal;
  /** The next slot's vector, from 0. It is a column of the selection code, which is a matrix of signs with L rows. */
  readonly vector: Signal;
  /** In the next slot, row r of the group takes row (r + rotation) mod L of the selection code. It is 0 unless rows rotate. */
  readonly rotation: Signal;
  /** High while the next slot's vector is to be negated. */
  readonly inverted: Signal;
  /** The bit of the gray level that the next slot shows; 0 is the least significant. It is always 0 unless gray is by bit planes. */
  readonly plane: Signal;
  /** The sign of the next slot's bias voltage: 1 is positive. It is always 0 in a design with no bias. */
  readonly biasSign: Signal;
  proof?: SequencerProof;

  constructor(options: SequencerOptions) {
    super();
    const { rows, sequence } = options;
    this.slotEnds = this.input("slot_ends");
    const pulse = (name: string, { wraps }: Pick<Counter, "wraps">): Value => this.delay(name, wraps, { reset: false });
    this.stepEnds = this.output("step_ends");
    const step = counter(this, "step", rows.stepsPerScan, { step: this.stepEnds });
    this.scanEnds = this.output("scan_ends", pulse("scan_done", step));
    const scan = counter(this, "scan", sequence.scansPerCycle, { step: this.scanEnds });
    this.cycleEnds = this.output("cycle_ends", pulse("cycle_done", scan));
    const visit = this.countVisit(sequence, scan.value);
    this.stepEnds.set(pulse("step_done", visit));
    const cycleOfPhase = counter(this, "phase_cycle", sequence.cyclesPerPhase, { step: this.cycleEnds });
    const phase = counter(this, "gray_phase", options.grayPhases, { step: cycleOfPhase.wraps });
    const dcIsBalanced = pulse(
      "dc_balanced",
      counter(this, "balance_cycle", sequence.balanceCycles, { step: this.cycleEnds }),
    );

    this.frame = this.output("frame", this.firstSlotAfter("first_of_scan", this.scanEnds));
    this.rowStep = this.output(
      "row_step",
      sequence.vectorsPerVisit > 1 ? this.firstSlotAfter("first_of_visit", this.stepEnds) : constant(true),
    );
    this.segment = this.output("segment", this.segmentOf(rows.segments, step));
    const [first] = rows.segments;
    this.fromTop = this.output("from_top", first.leadIn ? step.value.le(first.steps) : this.frame);
    this.vector = this.output("vector_index", this.vectorOf(sequence, visit.value, scan.value));
    const rotates = sequence.rotateCycles === 1 ? this.cycleEnds : dcIsBalanced;
    this.rotation = this.output(
      "rotation",
      counter(this, "rows_rotated", sequence.rotateCycles ? rows.lines : 1, { step: rotates }).value,
    );
    this.inverted = this.output("inverted", this.polarity(sequence, pulse("gray_period_done", phase)));
    this.plane = this.output("plane", options.phasesArePlanes ? phase.value : 0);
    this.biasSign = this.output(
      "bias_sign",
      sequence.biasCycles ? counter(this, "bias_negative", 2, { step: dcIsBalanced }).value.not() : 0,
    );
    this.formal(() => {
      this.proof = proveSequencer(this, options, { step: step.value, visit: visit.value, scan: scan.value });
    });
  }

  /** Counts the slots of one step. Their number may differ from scan to scan. */
  private countVisit(sequence: SequencePlan, scan: Value): Pick<Counter, "value" | "wraps"> {
    if (!visitsDiffer(sequence)) return counter(this, "visit", sequence.vectorsPerVisit, { step: this.slotEnds });
    const value = this.reg("visit", bitsFor(sequence.vectorsPerVisit - 1), { reset: 0 });
    const lastSlots = sequence.visits.map((slots) => slots - 1);
    const isLast = this.wire("visit_last", value.eq(select(scan, lastSlots)));
    this.when(this.slotEnds, () => value.set(mux(isLast, 0, value.inc())));
    return { value, wraps: isLast.and(this.slotEnds) };
  }

  /** High from `event`, or from reset, until the end of the slot. */
  private firstSlotAfter(name: string, event: Value): Value {
    const first = this.reg(name, 1, { reset: true });
    first.set(event.or(first.and(this.slotEnds.not())));
    return first;
  }

  private segmentOf(segments: readonly Segment[], step: Counter): Value {
    if (segments.length === 2 && segments[1].steps === 1) return step.last;
    const lastSteps = segments
      .slice(0, -1)
      .map((_, index) => total(segments.slice(0, index + 1).map(({ steps }) => steps)) - 1);
    const crosses = this.stepEnds.and(step.last.or(...lastSteps.map((last) => step.value.eq(last))));
    return counter(this, "segment_index", segments.length, { step: crosses }).value;
  }

  private vectorOf(sequence: SequencePlan, visit: Value, scan: Value): Value {
    const { visits, vectorsPerVisit, shiftEvery } = sequence;
    const vectors = total(visits);
    const width = bitsFor(vectors - 1);
    const firstOfScan = visitsDiffer(sequence)
      ? select(
          scan,
          visits.map((_, index) => total(visits.slice(0, index))),
        )
      : scan.mul(vectorsPerVisit);
    const unshifted = vectorsPerVisit === 1 ? scan : this.delay("unshifted", firstOfScan.add(visit).resize(width));
    if (!shiftEvery) return unshifted;
    const run = counter(this, "shift_run", shiftEvery, { step: this.stepEnds, clear: this.scanEnds });
    const sum = unshifted.add(counter(this, "shift", vectors, { step: run.wraps, clear: this.scanEnds }).value);
    return this.delay(
      "shifted",
      (vectors === 2 ** width ? sum : mux(sum.ge(vectors), sum.dec(vectors), sum)).resize(width),
    );
  }

  private polarity({ invertCycles, invertSlots, invertRestarts }: SequencePlan, grayPeriodEnds: Value): Value {
    if (!invertCycles && !invertSlots) return constant(false);
    const restarts = grayPeriodEnds.and(invertRestarts);
    const byCycles = invertCycles === 1 ? this.cycleEnds : grayPeriodEnds;
    const flips = invertSlots
      ? counter(this, "polarity_slot", invertSlots, { step: this.slotEnds, clear: restarts }).wraps
      : byCycles;
    const oddPeriod = counter(this, "odd_period", 2, { step: restarts }).value;
    const negative = this.reg("negative", 1, { reset: false });
    this.when(restarts, () => negative.set(oddPeriod.not())).elseWhen(flips, () => negative.set(negative.not()));
    return negative;
  }
}
