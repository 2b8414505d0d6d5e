import type { Attributes } from "./attributes.js";
import { Domain } from "./domain.js";
import { checkIdentifier, checkPortName } from "./identifiers.js";
import { HdlError, Location } from "./location.js";
import type { Memory } from "./memory.js";
import { type Node, sourcesOf } from "./node.js";
import { binary, invert, literal } from "./operations.js";
import { type ShapeLike, toShape } from "./shape.js";
import { type Direction, fitTo, type RegisterOptions, Signal } from "./signal.js";
import { type Assignment, nodesOf, type Statement } from "./statement.js";
import { type Operand, toCondition } from "./value.js";

export interface Property {
  readonly kind: "assert" | "assume";
  readonly name: string;
  /** Empty for an invariant, which is there only to help prove the others. */
  readonly description: string;
  readonly domain: Domain;
  /** High when the enclosing conditions hold. */
  readonly active: Node;
  readonly holds: Node;
  readonly location: Location;
}

export type Parameters = Readonly<Record<string, number | bigint | string>>;

interface Scope {
  readonly statements: Statement[];
  readonly active: Node;
}

/** All that a module has been told so far. `Module` is its public face; the checks and the emitter read it. */
export class Body {
  readonly location: Location = new Location();
  readonly signals: Signal[] = [];
  readonly memories: Memory[] = [];
  readonly children: Body[] = [];
  readonly statements: Statement[] = [];
  readonly properties: Property[] = [];
  /** Builders of logic that only proofs need, not yet run. */
  readonly formalBuilders: (() => void)[] = [];
  /** `clk` and `rst` become ports only if something uses them. */
  readonly implicitPorts: readonly [clk: Signal, rst: Signal];
  readonly ownDomain: Domain;
  parent?: Body;
  instanceName?: string;
  instanceAttributes: Attributes = {};
  /** Set for a module whose Verilog comes from elsewhere. */
  external?: { readonly parameters: Parameters };

  domain: Domain;
  hasFormalLogic: boolean = false;
  private buildingFormal: boolean = false;
  /** Taking a stack is the dearest thing in elaboration, so what one call makes shares one. */
  callLocation?: Location;
  private scope: Scope = { statements: this.statements, active: literal(1n, 1) };
  private readonly drivenIn = new Map<Signal, { domain: Domain; location: Location }>();

  constructor(
    readonly name: string,
    readonly className: string,
  ) {
    checkIdentifier(name);
    this.callLocation = this.location;
    const [clock, reset] = ["clk", "rst"].map((port) => new Signal(this, port, toShape(1), "input"));
    this.callLocation = undefined;
    this.implicitPorts = [clock.describe("The clock."), reset.describe("Reset, active high.")];
    this.ownDomain = new Domain({ clock, reset });
    this.domain = this.ownDomain;
  }

  get path(): string {
    return this.parent ? `${this.parent.path}.${this.instanceName}` : this.name;
  }

  get ports(): Signal[] {
    return this.signals.filter((signal) => signal.direction);
  }

  /** This module and all below it, parents first. */
  get tree(): Body[] {
    return [this, ...this.children.flatMap((child) => child.tree)];
  }

  declare(name: string, shape: ShapeLike, direction?: Direction): Signal {
    checkIdentifier(name);
    if (direction && !this.external) {
      checkPortName(name);
      const implicit = this.implicitPorts.find((port) => port.name === name);
      if (implicit) throw new HdlError(`every module has the port "${name}" already: use this.${name}`);
      const twin = this.ports.find((port) => port.name === name);
      if (twin) throw new HdlError(`port "${name}" is already declared at ${twin.location}`);
    }
    const signal = new Signal(this, name, toShape(shape), direction);
    this.signals.push(signal);
    return signal;
  }

  register(name: string, shape: ShapeLike, options: RegisterOptions, direction?: "output"): Signal {
    const signal = this.declare(name, shape, direction);
    const [reset, init] = [options.reset, options.init].map((value) =>
      value === undefined ? undefined : fitTo(signal, name, value),
    );
    signal.register = { domain: this.domain, reset, init, crossing: options.crossing ?? false };
    return signal.withAttributes(options.attributes ?? {});
  }

  assign(target: Signal, value: Node): void {
    if (target.width === 0) return;
    const location = this.callLocation ?? new Location();
    const overridden = this.scope.statements.find(
      (statement): statement is Assignment => statement.kind === "assign" && statement.target === target,
    );
    const earlier = this.drivenIn.get(target);
    const unconditional = earlier && this.scope.statements === this.statements;
    if (overridden || unconditional) {
      throw new HdlError(
        `two drivers: "${target.name}" is already driven at ${(overridden ?? earlier)?.location}; ` +
          "keep one, or put the later one under when()",
      );
    }
    const foreign = this.domain !== this.ownDomain && this.domain !== target.register?.domain;
    if (target.register && (foreign || (earlier && earlier.domain !== this.domain))) {
      throw new HdlError(
        `two drivers: register "${target.name}" belongs to another clock domain at ${earlier?.location ?? target.location}`,
      );
    }
    this.drivenIn.set(target, earlier ?? { domain: this.domain, location });
    this.add({ kind: "assign", target, value, location });
  }

  /** Builds outside the enclosing conditions, for what is declared and driven in one call. */
  unconditionally(build: () => void, location: Location = new Location()): void {
    this.callLocation = location;
    try {
      this.inScope(this.statements, literal(1n, 1), build);
    } finally {
      this.callLocation = undefined;
    }
  }

  add(statement: Statement): void {
    if (this.parent && !this.buildingFormal) {
      throw new HdlError(`two drivers: "${this.path}" is already placed, and only its inputs can be set from outside`);
    }
    this.checkVisible(nodesOf([statement]));
    this.scope.statements.push(statement);
  }

  /** Children first, so that a parent can use the ports that they add. */
  buildFormal(): void {
    for (const child of this.children) child.buildFormal();
    this.buildingFormal = true;
    for (const build of this.formalBuilders) build();
    this.buildingFormal = false;
    this.hasFormalLogic ||= this.formalBuilders.splice(0).length > 0;
  }

  checkVisible(nodes: readonly Node[]): void {
    for (const source of sourcesOf(nodes)) {
      const isChildPort = source.body.parent === this && source instanceof Signal && source.direction;
      if (source.body !== this && !isChildPort) {
        throw new HdlError(
          `"${source.path}" is not visible in "${this.name}": pass it through a port, and place its module with instance() first`,
        );
      }
    }
  }

  /** High when the conditions that enclose the current statement hold. */
  get active(): Node {
    return this.scope.active;
  }

  inScope(statements: Statement[], active: Node, build: () => void): void {
    const outer = this.scope;
    this.scope = { statements, active };
    try {
      build();
    } finally {
      this.scope = outer;
    }
  }

  property(kind: Property["kind"], name: string, condition: Operand, description: string): void {
    checkIdentifier(name);
    const { active, domain } = this;
    const holds = binary("|", invert(active), toCondition(condition));
    this.checkVisible([holds]);
    this.properties.push({ kind, name, description, domain, active, holds, location: new Location() });
  }
}
