import {
  bitsFor,
  type Counter,
  cat,
  constant,
  counter,
  Module,
  mux,
  type Signal,
  type Value,
} from "../../hdl/index.js";
import { total } from "../../plan/numbers.js";
import type { Plan } from "../../plan/plan.js";
import { followPosition, isFirst, nextPosition, type Position, samePosition, segmentAt } from "./position.proof.js";

/**
 * Says what the next slot is: its group, vector, polarity and gray phase. There are clocks to spare between slots, so
 * each counter steps on the clock after the one before it.
 */
export class Sequencer extends Module {
  readonly slotEnds: Signal;
  /** Pulses on the first, second and third clock after slot_ends. */
  readonly stepEnds: Signal;
  readonly scanEnds: Signal;
  readonly cycleEnds: Signal;
  /** The slot is a scan's first; it is its group's first. */
  readonly frame: Signal;
  readonly rowStep: Signal;
  /** Which run of like groups the slot is in: lead-in, long, short or blank, of those that there are. */
  readonly segment: Signal;
  readonly vector: Signal;
  readonly rotation: Signal;
  readonly inverted: Signal;
  readonly plane: Signal;
  readonly biasSign: Signal;
  /** The next slot's place, whether a whole scan has been sent, and slot_ends of one and two clocks ago. */
  proof?: { readonly position: Position; readonly scanned: Signal; readonly recent: Signal };

  constructor(plan: Plan) {
    super();
    const { rows, gray, sequence } = plan;
    this.slotEnds = this.input("slot_ends");
    const pulse = (name: string, { wraps }: Counter): Value => this.delay(name, wraps, { reset: false });
    const visit = counter(this, "visit", sequence.vectorsPerVisit, { step: this.slotEnds });
    this.stepEnds = this.output("step_ends", pulse("step_done", visit));
    const step = counter(this, "step", rows.stepsPerScan, { step: this.stepEnds });
    this.scanEnds = this.output("scan_ends", pulse("scan_done", step));
    const scan = counter(this, "scan", sequence.scansPerCycle, { step: this.scanEnds });
    this.cycleEnds = this.output("cycle_ends", pulse("cycle_done", scan));
    const held = counter(this, "phase_cycle", sequence.cyclesPerPhase, { step: this.cycleEnds });
    const phase = counter(this, "gray_phase", gray.phases, { step: held.wraps });
    const balanced = pulse(
      "balanced",
      counter(this, "balance_cycle", sequence.balanceCycles, { step: this.cycleEnds }),
    );

    this.frame = this.output("frame", this.firstAfter("first_of_scan", this.scanEnds));
    this.rowStep = this.output(
      "row_step",
      sequence.vectorsPerVisit > 1 ? this.firstAfter("first_of_visit", this.stepEnds) : constant(true),
    );
    this.segment = this.output("segment", this.segmentOf(plan, step));
    this.vector = this.output("vector_index", this.vectorOf(plan, visit, scan));
    const turns = sequence.rotateCycles === 1 ? this.cycleEnds : balanced;
    this.rotation = this.output(
      "rotation",
      counter(this, "turn", sequence.rotateCycles ? rows.lines : 1, { step: turns }).value,
    );
    this.inverted = this.output("inverted", this.polarity(plan, pulse("gray_done", phase)));
    this.plane = this.output("plane", gray.needs.planeVoltages ? phase.value : 0);
    this.biasSign = this.output(
      "bias_sign",
      sequence.biasCycles ? counter(this, "bias_negative", 2, { step: balanced }).value.not() : 0,
    );
    this.formal(() => this.prove(plan, { step: step.value, visit: visit.value }));
  }

  private prove(plan: Plan, counted: Position): void {
    const { slotEnds, stepEnds, scanEnds } = this;
    const position = followPosition(this, plan, slotEnds, "first");
    const recent = this.reg("recent_ends", 2, { reset: 0 });
    recent.set(cat(recent, slotEnds).truncate(2));
    const settled = recent.eq(0);
    this.when(slotEnds, () => this.assume("has_time_to_settle", settled, "A slot lasts long enough for the sequencer"));
    const marked = this.frame.eq(isFirst(position));
    const follows = samePosition(counted, position).and(
      marked,
      this.rowStep.eq(position.visit.eq(0)),
      this.segment.eq(segmentAt(plan, position)),
    );
    this.invariant("settles", settled.implies(follows.and(stepEnds.not(), scanEnds.not())));
    this.when(slotEnds, () =>
      this.assert("one_frame_mark", marked, "The frame mark goes with the first slot of each scan, and no other"),
    );
    const scanned = this.delay("scanned", true, {
      enable: slotEnds.and(isFirst(nextPosition(plan, position))),
      reset: false,
    });
    this.invariant("ends_after_scan", scanEnds.implies(scanned));
    this.proof = {
      position,
      scanned: this.output("proof_scanned", scanned),
      recent: this.output("proof_recent", recent),
    };
  }

  private firstAfter(name: string, event: Value): Value {
    const first = this.reg(name, 1, { reset: true });
    first.set(event.or(first.and(this.slotEnds.not())));
    return first;
  }

  private segmentOf({ rows: { segments } }: Plan, step: Counter): Value {
    if (segments.length === 2 && segments[1].steps === 1) return step.last;
    const lastSteps = segments
      .slice(0, -1)
      .map((_, index) => total(segments.slice(0, index + 1).map(({ steps }) => steps)) - 1);
    const crosses = this.stepEnds.and(step.last.or(...lastSteps.map((last) => step.value.eq(last))));
    return counter(this, "segment_index", segments.length, { step: crosses }).value;
  }

  private vectorOf(
    { code: { vectors }, sequence: { vectorsPerVisit, shiftEvery } }: Plan,
    visit: Counter,
    scan: Counter,
  ): Value {
    const width = bitsFor(vectors - 1);
    const plain =
      vectorsPerVisit === 1
        ? scan.value
        : this.delay("unshifted", scan.value.mul(vectorsPerVisit).add(visit.value).resize(width));
    if (!shiftEvery) return plain;
    const run = counter(this, "shift_run", shiftEvery, { step: this.stepEnds, clear: this.scanEnds });
    const sum = plain.add(counter(this, "shift", vectors, { step: run.wraps, clear: this.scanEnds }).value);
    return this.delay(
      "shifted",
      (vectors === 2 ** width ? sum : mux(sum.ge(vectors), sum.dec(vectors), sum)).resize(width),
    );
  }

  private polarity({ sequence: { invertCycles, invertSlots, invertRestarts } }: Plan, grayEnds: Value): Value {
    if (!invertCycles && !invertSlots) return constant(false);
    const restarts = grayEnds.and(invertRestarts);
    const byCycles = invertCycles === 1 ? this.cycleEnds : grayEnds;
    const flips = invertSlots
      ? counter(this, "polarity_slot", invertSlots, { step: this.slotEnds, clear: restarts }).wraps
      : byCycles;
    const oddPeriod = counter(this, "odd_period", 2, { step: restarts }).value;
    const negative = this.reg("negative", 1, { reset: false });
    this.when(restarts, () => negative.set(oddPeriod.not())).elseWhen(flips, () => negative.set(negative.not()));
    return negative;
  }
}
