import { AssignmentLog } from "./assignments.js";
import type { Attributes } from "./attributes.js";
import { operandsOf, sourceOf } from "./graph.js";
import { checkIdentifier, checkPortName } from "./identifiers.js";
import { HdlError, Location } from "./location.js";
import {
  type Clocking,
  type Direction,
  type Net,
  type Netlist,
  type Node,
  type Property,
  pathOf,
  type Statement,
  type WordArray,
} from "./netlist.js";
import { binary, invert, literal } from "./operations.js";
import { type ShapeLike, toShape } from "./shape.js";
import { nodesOf } from "./statements.js";

export interface ResetStyle {
  readonly resetActiveLow?: boolean;
  readonly asyncReset?: boolean;
}

interface Scope {
  readonly statements: Statement[];
  /** High when the enclosing conditions hold. */
  readonly active: Node;
  readonly log: AssignmentLog;
}

/** The lists that logic for proofs adds to. */
type Contents = Pick<Body, "nets" | "memories" | "children" | "statements" | "properties">;

/** Builds one module's netlist, and refuses what it can tell is wrong at once. `Module` is its public face. */
export class Body implements Netlist {
  /** Its own, since the class's file may be anywhere on the stack. */
  readonly location: Location = new Location();
  readonly nets: Net[] = [];
  readonly memories: WordArray[] = [];
  readonly children: Body[] = [];
  readonly statements: Statement[] = [];
  readonly properties: Property[] = [];
  readonly uses = new Set<Location>();
  readonly clockPort: Net;
  readonly resetPort: Net;
  parent?: Body;
  instanceName?: string;
  instanceAttributes: Attributes = {};
  external?: Netlist["external"];

  /** The clocking of the place where the module is put. Its own takes that style. */
  outerClocking?: Clocking;
  readonly ownClocking: Clocking;
  /** What new registers get. */
  clocking: Clocking;
  /** Builders of logic that only proofs need, not yet run. */
  readonly formalBuilders: (() => void)[] = [];

  /** Taking a stack is the dearest thing in elaboration, so what one call makes shares one. */
  private callLocation?: Location;
  private buildingFormal: boolean = false;
  private beforeFormal?: Contents;
  private readonly topScope: Scope = { statements: this.statements, active: literal(1n, 1), log: new AssignmentLog() };
  private scope: Scope = this.topScope;
  private readonly firstDriven = new Map<Net, { clocking: Clocking; location: Location }>();
  private readonly portsByName = new Map<string, Net>();
  private readonly visible = new Set<Node>();

  constructor(
    readonly name: string,
    readonly className: string,
    { resetActiveLow = false, asyncReset = false }: ResetStyle,
  ) {
    checkIdentifier(name);
    const port = (portName: string, doc: string): Net =>
      Object.assign(this.newNet(portName, 1, "input", this.location), { doc });
    this.clockPort = port("clk", "The clock.");
    this.resetPort = resetActiveLow ? port("rst_n", "Reset, active low.") : port("rst", "Reset, active high.");
    const body = this;
    this.ownClocking = {
      clock: this.clockPort,
      resetActiveLow,
      get edge(): Clocking["edge"] {
        return body.outerClocking?.edge ?? "rising";
      },
      get reset(): Net | undefined {
        return body.outerClocking && !body.outerClocking.reset ? undefined : body.resetPort;
      },
      get asyncReset(): boolean {
        return asyncReset || (body.outerClocking?.asyncReset ?? false);
      },
    };
    this.clocking = this.ownClocking;
  }

  /** Where the user's code is calling from. */
  here(): Location {
    return this.callLocation ?? Location.here();
  }

  declare(name: string, shape: ShapeLike, direction?: Direction, location: Location = this.here()): Net {
    checkIdentifier(name);
    const net = this.newNet(name, shape, direction, location);
    if (direction && !this.external) {
      checkPortName(name);
      if (name === "clk" || name === "rst" || name === this.resetPort.name) {
        throw new HdlError(`every module has the port "${name}" already: use this.${name.slice(0, 3)}`);
      }
      const twin = this.portsByName.get(name);
      if (twin) throw new HdlError(`port "${name}" is already declared at ${twin.location}`);
      this.portsByName.set(name, net);
    }
    this.nets.push(net);
    return net;
  }

  private newNet(name: string, shape: ShapeLike, direction: Direction | undefined, location: Location): Net {
    const { width, signed } = toShape(shape);
    const node = literal(0n, width);
    const net: Net = { kind: "net", owner: this, name, width, signed, direction, location, attributes: {}, node };
    if (width > 0) net.node = { kind: "net", width, net };
    return net;
  }

  /** Sets the bits of `target` from `low` up, as many as `value` has. */
  assign(target: Net, value: Node, low: number = 0): void {
    if (value.width === 0) return;
    const location = this.here();
    const isPart = value.width < target.width;
    const mask = isPart ? ((1n << BigInt(value.width)) - 1n) << BigInt(low) : undefined;
    this.scope.log.refuseOverride(target, mask);
    const earlier = this.firstDriven.get(target);
    const foreign = this.clocking !== this.ownClocking && this.clocking !== target.register?.clocking;
    if (target.register && (foreign || (earlier && earlier.clocking !== this.clocking))) {
      throw new HdlError(
        `two drivers: register "${target.name}" belongs to another clock domain at ${(earlier ?? target).location}`,
      );
    }
    this.add({ kind: "assign", target, value, low: isPart ? low : undefined });
    // An assignment with no condition overrides those under any condition, so the top's log has them all.
    this.topScope.log.record(target, mask, location);
    if (this.scope !== this.topScope) this.scope.log.record(target, mask, location);
    if (!earlier) this.firstDriven.set(target, { clocking: this.clocking, location });
    this.uses.add(location);
  }

  /** Gives a new wire the value that it has wherever no other assignment reaches it. */
  assignDefault(target: Net, value: Node): void {
    this.statements.unshift({ kind: "assign", target, value });
  }

  add(statement: Statement): void {
    if (this.parent && !this.buildingFormal) {
      throw new HdlError(
        `two drivers: "${pathOf(this)}" is already placed, and only its inputs can be set from outside`,
      );
    }
    this.checkVisible(nodesOf([statement]));
    this.scope.statements.push(statement);
  }

  property(kind: Property["kind"], name: string, condition: Node, description: string): void {
    checkIdentifier(name);
    const { active, clocking } = this;
    const holds = binary("|", invert(active), condition);
    this.checkVisible([holds]);
    const location = this.here();
    this.uses.add(location);
    this.properties.push({ kind, name, description, clocking, active, holds, location });
  }

  checkVisible(nodes: readonly Node[]): void {
    const fresh = new Set(nodes.filter((node) => !this.visible.has(node)));
    for (const node of fresh) {
      const source = sourceOf(node);
      const isChildPort = source?.owner.parent === this && source.kind === "net" && source.direction;
      if (source && source.owner !== this && !isChildPort) {
        throw new HdlError(
          `"${pathOf(source)}" is not visible in "${this.name}": pass it through a port, and place its module with instance() first`,
        );
      }
      for (const operand of operandsOf(node)) if (!this.visible.has(operand)) fresh.add(operand);
    }
    for (const node of fresh) this.visible.add(node);
  }

  /** High when the conditions that enclose the current statement hold. */
  get active(): Node {
    return this.scope.active;
  }

  /** Builds into `statements`, which take effect while `active` is high. */
  conditionally(statements: Statement[], active: Node, build: () => void): void {
    this.inScope({ statements, active, log: new AssignmentLog() }, build);
  }

  /** Builds outside the enclosing conditions, for what is declared and driven in one call. */
  unconditionally(build: () => void, location: Location = this.here()): void {
    const outer = this.callLocation;
    this.callLocation = location;
    try {
      this.inScope(this.topScope, build);
    } finally {
      this.callLocation = outer;
    }
  }

  private inScope(scope: Scope, build: () => void): void {
    const outer = this.scope;
    this.scope = scope;
    try {
      build();
    } finally {
      this.scope = outer;
    }
  }

  within<Result>(clocking: Clocking, build: () => Result): Result {
    const outer = this.clocking;
    this.clocking = clocking;
    try {
      return build();
    } finally {
      this.clocking = outer;
    }
  }

  /** Children first, so that a parent can use the ports that they add. */
  buildFormal(): void {
    for (const child of this.children) child.buildFormal();
    if (this.formalBuilders.length === 0) return;
    this.beforeFormal ??= this.copyContents();
    this.buildingFormal = true;
    for (const build of this.formalBuilders) build();
    this.buildingFormal = false;
    this.formalBuilders.length = 0;
    for (const child of this.children.slice(this.beforeFormal.children.length)) child.buildFormal();
  }

  /** Runs `read` on the circuit as it was before `buildFormal`, so that a module can be proved and then built. */
  withoutFormal<Result>(read: () => Result): Result {
    const bodies: Body[] = [this];
    for (const body of bodies) for (const child of body.children) bodies.push(child);
    const changed = bodies.filter((body) => body.beforeFormal).map((body) => ({ body, whole: body.contents }));
    for (const { body } of changed) Object.assign(body, body.beforeFormal);
    try {
      return read();
    } finally {
      for (const { body, whole } of changed) Object.assign(body, whole);
    }
  }

  private get contents(): Contents {
    const { nets, memories, children, statements, properties } = this;
    return { nets, memories, children, statements, properties };
  }

  private copyContents(): Contents {
    return Object.fromEntries(Object.entries(this.contents).map(([key, list]) => [key, [...list]])) as Contents;
  }
}
