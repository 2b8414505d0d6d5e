/** The builders behind `when`, `switch` and `fsm`. */
import type { Body } from "./body.js";
import { checkIdentifier, snakeCase } from "./identifiers.js";
import { HdlError } from "./location.js";
import type { Arm, Branch, Node } from "./netlist.js";
import { binary, invert, literal } from "./operations.js";
import { bitsFor } from "./shape.js";
import { declareRegister, type Signal } from "./signal.js";
import { constant, fitTo, type Operand, toCondition, Value } from "./value.js";

abstract class BranchBuilder {
  protected readonly branch: Branch;
  /** High when no arm so far is taken. */
  private remaining: Node;
  private closed: boolean = false;

  /** @internal */
  constructor(
    /** @internal */
    protected readonly body: Body,
    subject?: Node,
  ) {
    this.branch = { kind: "branch", subject, arms: [], otherwise: [] };
    this.remaining = body.active;
    body.add(this.branch);
  }

  protected addArm(condition: Node, build: () => void, matches?: Node[]): void {
    this.checkOpen();
    this.body.checkVisible([condition]);
    const arm: Arm = { condition, matches, body: [] };
    this.branch.arms.push(arm);
    this.body.conditionally(arm.body, binary("&", this.remaining, condition), build);
    this.remaining = binary("&", this.remaining, invert(condition));
  }

  otherwise(build: () => void): void {
    this.checkOpen();
    this.closed = true;
    this.body.conditionally(this.branch.otherwise, this.remaining, build);
  }

  private checkOpen(): void {
    if (this.closed) throw new HdlError("nothing can follow otherwise()");
  }
}

export class When extends BranchBuilder {
  elseWhen(condition: Operand, build: () => void): this {
    this.body.uses.add(this.body.here());
    this.addArm(toCondition(condition), build);
    return this;
  }
}

type Label = number | bigint | Value;

export class Switch extends BranchBuilder {
  private readonly taken = new Set<bigint>();

  /** @internal */
  constructor(
    body: Body,
    private readonly subject: Value,
    private readonly valueCount: number = 2 ** subject.width,
  ) {
    super(body, subject.node);
  }

  case(labels: Label | readonly Label[], build: () => void): this {
    const matches = [labels].flat().map((label) => {
      const match = fitTo(this.subject, "the switch subject", label);
      if (match.kind !== "constant") throw new HdlError("a case label is a constant: use when() for other conditions");
      if (this.taken.has(match.bits)) throw new HdlError(`case ${match.bits} is listed twice`);
      this.taken.add(match.bits);
      return match;
    });
    const condition = constant(false).or(...matches.map((match) => this.subject.asUnsigned().eq(new Value(match))));
    this.addArm(condition.node, build, matches);
    this.branch.exhaustive = this.taken.size === this.valueCount;
    return this;
  }
}

/** A register of named states. It resets to the first. */
export class StateMachine<State extends string> {
  readonly state: Signal;

  /** @internal */
  constructor(
    private readonly body: Body,
    private readonly name: string,
    private readonly states: readonly State[],
  ) {
    states.forEach(checkIdentifier);
    if (states.length === 0 || new Set(states).size < states.length) {
      throw new HdlError(`state machine "${name}" needs one or more states, each with its own name`);
    }
    this.state = declareRegister(body, name, bitsFor(states.length - 1), {});
    this.state.net.register = { clocking: body.clocking, reset: this.code(states[0]).node, crossing: false };
  }

  is(...states: State[]): Value {
    return constant(false).or(...states.map((state) => this.state.eq(this.code(state))));
  }

  goto(state: State): void {
    this.state.set(this.code(state));
  }

  /** What happens in each state. */
  on(actions: Partial<Record<State, () => void>>): void {
    const cases = new Switch(this.body, this.state, this.states.length);
    for (const [state, build] of Object.entries(actions) as [State, () => void][]) cases.case(this.code(state), build);
  }

  private code(state: State): Value {
    const index = this.states.indexOf(state);
    if (index < 0) throw new HdlError(`"${this.name}" has no state "${state}": it has ${this.states.join(", ")}`);
    const [value, { width }] = [BigInt(index), this.state];
    const name = snakeCase(`${this.name}_${state}`).toUpperCase();
    return new Value(literal(value, width, width > 0 ? { label: { name, value, width } } : {}));
  }
}
