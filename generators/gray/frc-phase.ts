import { bitsFor, constant, type Module, mux, type Value } from "../../hdl/index.js";
import type { FrcPattern } from "../../plan/frc/pattern.js";
import { upTo } from "../../plan/numbers.js";

/** `a` ≥ `b`, decided by the highest bit in which they differ. For a few bits, these gates are smaller than a carry chain. */
function isAtLeast(a: Value, b: Value): Value {
  const [least, ...higher] = a.split();
  const decide = (lower: Value, bit: Value, index: number): Value => mux(bit.ne(b.bit(index + 1)), bit, lower);
  return higher.reduce(decide, least.or(b.bit(0).not()));
}

/**
 * Arithmetic on the F phases of an FRC pattern. A register holds them as its top F values: 1 to 15 for 15 phases, or 6 to
 * 15 for 10. A sum then passes the last phase exactly when it carries out, so counting modulo F needs no comparison.
 */
export class FrcPhases {
  /** The width of a phase, and of a level. */
  readonly bits: number;
  /** For the Verilog: what to call the result of `rank`, and a comment that says what `isOn` does. */
  readonly rankName: string;
  readonly rule: string;
  /** What a register holds for phase 0. */
  private readonly first: number;
  private readonly tables: Map<number, Value> = new Map();

  constructor(
    private readonly module: Module,
    private readonly pattern: FrcPattern,
  ) {
    this.bits = bitsFor(pattern.phases);
    this.first = 2 ** this.bits - pattern.phases;
    [this.rankName, this.rule] =
      pattern.name === "smooth"
        ? ["threshold", "A dot is on if its level is at least the threshold of its phase."]
        : ["phase", "Odd phases show a level's top bit, every other even one the next bit, and so on."];
  }

  /** `steps` modulo F, from 0 to F − 1. */
  wrap(steps: number): number {
    const { phases } = this.pattern;
    return ((steps % phases) + phases) % phases;
  }

  /** What a register holds for a phase. */
  encode(phase: number): number {
    return this.first + this.wrap(phase);
  }

  /** The phase that is `steps` later. Steps that are a signal must be below F. */
  advance(phase: Value, steps: Value | number): Value {
    return this.addFrom(this.first, phase, steps);
  }

  /** What `isOn` needs to know about the phase that is `lead` steps later. It is as wide as a level. */
  rank(phase: Value, lead: number): Value {
    if (!this.pattern.thresholds) return this.addFrom(1, phase, lead);
    const digitAtPhase = this.table(this.pattern.thresholds, lead).shr(phase.shl(2));
    return digitAtPhase.truncate(this.bits);
  }

  /** Whether a dot of `level` is on in a phase of this `rank`. */
  isOn(level: Value, rank: Value): Value {
    if (this.pattern.name === "smooth") return this.pattern.thresholds ? isAtLeast(level, rank) : level.ge(rank);
    // Odd phases show the top bit, every other even one the next, and so on (US 5,754,157 Table 3).
    const [least, ...higher] = level.split();
    return higher.reduce((rest, bit, index) => mux(rank.bit(level.width - 2 - index), bit, rest), least);
  }

  /** The thresholds as one constant, which is never taken for a ROM and so never costs a block RAM. */
  private table(thresholds: readonly number[], lead: number): Value {
    const digits = upTo(2 ** this.bits).map((held) => thresholds[this.wrap(held - this.first + lead)].toString(16));
    const table =
      this.tables.get(lead) ??
      this.module.localparam(`THRESHOLDS_AHEAD_${lead}`, BigInt(`0x${digits.reverse().join("")}`), 4 * digits.length, {
        base: 16,
        doc: `Digit n from the right is the lowest level that is on in phase n + ${lead}.`,
      });
    this.tables.set(lead, table);
    return table;
  }

  /** The sum modulo F, with phase 0 written as `origin`. */
  private addFrom(origin: number, phase: Value, steps: Value | number): Value {
    const { bits } = this;
    const sum = phase.add(typeof steps === "number" ? constant(this.wrap(steps), bits) : steps);
    if (this.first === 1) return sum.truncate(bits).inc(sum.msb);
    // Both answers are made while the carry is still on its way.
    const plus = (extra: number): Value => {
      if (typeof steps === "number") return phase.inc((this.wrap(steps) + extra) % 2 ** bits);
      return extra % 2 ** bits === 0 ? sum.truncate(bits) : sum.truncate(bits).inc(extra % 2 ** bits);
    };
    return mux(sum.msb, plus(origin), plus(origin + this.pattern.phases));
  }
}
