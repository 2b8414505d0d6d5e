/**
 * The netlist that the solver unrolls. In each step any of its clocks may tick, so every interleaving is covered; a
 * clock that is alone ticks in every step.
 */

import type { Bit, JsonCell, JsonModule, JsonNet } from "../yosys-json.js";
import type { Circuit, Cone, Register } from "./circuit.js";

/** Something that should be true in every step after the start. */
export type Claim =
  | { readonly kind: "high" | "low"; readonly bit: Bit }
  /**
   * A reset is active as the start ends (or `throughout` it). With `once`, it does not come again, and ends just after a
   * tick of its clock if it has one.
   */
  | {
      readonly kind: "reset";
      readonly bit: Bit;
      readonly activeLow: boolean;
      readonly clock?: Bit;
      readonly throughout: boolean;
      readonly once: boolean;
    };

export interface Question {
  readonly circuit: Circuit;
  readonly goals: readonly Claim[];
  /** What is taken for granted. */
  readonly givens: readonly Claim[];
  /** What is proved already, and may help. */
  readonly lemmas: readonly Claim[];
  /** Keep this clock's registers only, and leave all others free. What holds then holds in the whole. */
  readonly clock?: number;
}

/**
 * The model has the input `starting` and the outputs `goals` (a bit each), `all_goals` (high if all hold), `given` (givens and
 * lemmas, which but for resets apply only after the start).
 */
export function buildModel(question: Question, fromPowerUp: boolean): JsonModule {
  const { circuit, goals, givens, lemmas, clock } = question;
  const coneOf = (claims: readonly Claim[]): Cone =>
    circuit.cone(
      claims.map((claim) => claim.bit),
      (register) => clock === undefined || register.clock === clock,
    );
  const core = coneOf(goals);
  const helpful = lemmas.filter((lemma) => [...coneOf([lemma]).registers].some((item) => core.registers.has(item)));
  const granted = [...givens, ...helpful];
  const model = new ModelWriter(circuit, coneOf([...goals, ...granted]), fromPowerUp);
  const results = goals.map((goal) => model.holds(goal));
  const constraints = granted.map((claim) =>
    claim.kind === "reset" ? model.holds(claim) : model.mux(model.starting, "1", model.holds(claim)),
  );
  return model.finish({ goals: results, all_goals: [model.all(results)], given: [model.all(constraints)] });
}

/** The model's own nets have a colon in their names, which no Verilog name has. */
export const modelNet = (name: string): string => `proof:${name}`;

class ModelWriter {
  readonly starting: Bit;
  private readonly cells: JsonCell[];
  private readonly nets: Record<string, JsonNet> = {};
  private readonly ticks = new Map<number, Bit>();
  private lastBit: number;

  constructor(
    private readonly circuit: Circuit,
    private readonly cone: Cone,
    private readonly fromPowerUp: boolean,
  ) {
    this.lastBit = circuit.lastBit;
    this.cells = [...cone.gates];
    this.starting = this.fresh(1)[0];
    const registers = [...cone.registers];
    const clocks = new Set(registers.map((register) => register.clock));
    // An asynchronous reset can come and go between two edges, so even a lone clock may rest while one is on.
    const resets = [...new Set(registers.flatMap((register) => this.asyncReset(register) ?? []))];
    const steady = clocks.size === 1 ? this.all(resets.map((reset) => this.not(reset))) : "0";
    for (const clock of clocks) {
      const tick = this.mux(this.starting, "1", this.mux(steady, "1", this.fresh(1)[0]));
      this.ticks.set(clock, tick);
      const name = `${circuit.nameOf(Math.abs(clock)) ?? clock}_${clock > 0 ? "rises" : "falls"}`;
      this.nets[modelNet(name)] = { bits: [tick] };
    }
    for (const register of registers) this.register(register);
  }

  holds(claim: Claim): Bit {
    if (claim.kind !== "reset") return claim.kind === "high" ? claim.bit : this.not(claim.bit);
    const { activeLow, clock, throughout, once } = claim;
    const bit = activeLow ? this.not(claim.bit) : claim.bit;
    const wasHigh = this.previous(bit);
    const ticked = clock === undefined ? "1" : this.previous(this.ticks.get(Number(clock)) ?? this.fresh(1)[0]);
    const [startedHigh] = this.fresh(1);
    this.flipFlop([this.mux(this.starting, bit, startedHigh)], [startedHigh]);
    const later = this.all([startedHigh, once ? this.mux(bit, wasHigh, this.mux(wasHigh, ticked, "1")) : "1"]);
    return this.mux(this.starting, throughout ? bit : "1", later);
  }

  mux(condition: Bit, high: Bit, low: Bit): Bit {
    return this.select([high], [low], condition)[0];
  }

  all(bits: readonly Bit[]): Bit {
    return bits.reduce((result, bit) => this.mux(bit, result, "0"), "1");
  }

  finish(outputs: Readonly<Record<string, Bit[]>>): JsonModule {
    const inCone = Object.entries(this.circuit.module.netnames).filter(
      ([name, { bits }]) =>
        !name.startsWith("$") && bits.some((bit) => typeof bit === "number" && this.cone.bits.has(bit)),
    );
    const named = Object.entries({ ...outputs, starting: [this.starting] }).map(([name, bits]) => [
      modelNet(name),
      { bits },
    ]);
    return {
      ports: {},
      cells: Object.fromEntries(this.cells.map((cell, index) => [`$cell${index}`, cell])),
      netnames: {
        ...Object.fromEntries([...inCone.map(([name, { bits }]) => [name, { bits }]), ...named]),
        ...this.nets,
      },
    };
  }

  /** A bit that is high while the register's asynchronous reset is active, if it has one. */
  private asyncReset({ cell: { connections, parameters } }: Register): Bit | undefined {
    const pin = connections.ARST?.[0];
    return pin === undefined || Number(parameters.ARST_POLARITY) === 1 ? pin : this.not(pin);
  }

  private register(register: Register): void {
    const { cell, clock } = register;
    const { D, Q } = cell.connections;
    const reset = this.asyncReset(register);
    const stored = reset !== undefined ? this.fresh(Q.length) : Q;
    let next = this.select(D, stored, this.ticks.get(clock) as Bit);
    if (reset !== undefined) {
      const value = [...String(cell.parameters.ARST_VALUE)].reverse().slice(0, Q.length) as Bit[];
      this.select(value, stored, reset, Q);
      next = this.select(value, next, reset);
    }
    this.flipFlop(
      next,
      stored,
      Q.map((bit) => this.circuit.initial.get(bit) ?? "x"),
    );
  }

  private previous(bit: Bit): Bit {
    const result = this.fresh(1);
    this.flipFlop([bit], result);
    return result[0];
  }

  private flipFlop(D: Bit[], Q: Bit[], initial: readonly string[] = []): void {
    this.cells.push({ type: "$ff", parameters: { WIDTH: Q.length }, connections: { D, Q } });
    if (!this.fromPowerUp) return;
    for (const [index, init] of initial.entries()) {
      if (init !== "x") this.nets[`$initial${Q[index]}`] = { bits: [Q[index]], attributes: { init } };
    }
  }

  private not(bit: Bit): Bit {
    return this.mux(bit, "0", "1");
  }

  private select(B: Bit[], A: Bit[], condition: Bit, Y: Bit[] = this.fresh(A.length)): Bit[] {
    this.cells.push({ type: "$mux", parameters: { WIDTH: A.length }, connections: { A, B, S: [condition], Y } });
    return Y;
  }

  private fresh(width: number): Bit[] {
    return Array.from({ length: width }, () => ++this.lastBit);
  }
}
