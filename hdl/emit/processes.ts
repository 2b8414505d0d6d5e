/** Writes the `always` blocks of one module. */
import {
  type Branch,
  type Clocking,
  clockingOf,
  type Net,
  type Node,
  type Source,
  type Statement,
} from "../core/netlist.js";
import { invert } from "../core/operations.js";
import { splitStatements } from "../core/statements.js";
import { type ExpressionWriter, select } from "./expressions.js";
import { indent } from "./layout.js";

/** Registers, or one memory port, that share an `always` block. */
export interface Process {
  readonly clocking: Clocking;
  readonly statements: readonly Statement[];
  readonly resets: readonly (readonly [Net, Node])[];
}

/**
 * One block per domain. Memory ports stand alone, in the form that every synthesis tool knows, and so do registers
 * that an asynchronous reset leaves alone.
 */
export function groupProcesses(
  statements: readonly Statement[],
  storage: readonly Source[],
  readsMemory: (register: Net) => boolean,
): Process[] {
  type Group = { clocking: Clocking; resets: [Net, Node][] };
  const groupOf = new Map<Source, Group>();
  const groupsByClocking = new Map<Clocking, Map<unknown, Group>>();
  for (const item of storage) {
    const clocking = clockingOf(item);
    if (!clocking) continue;
    const reset = item.kind === "net" && clocking.reset ? item.register?.reset : undefined;
    const key = item.kind === "memory" || readsMemory(item) ? item : clocking.asyncReset && reset !== undefined;
    const groups = groupsByClocking.get(clocking) ?? new Map<unknown, Group>();
    const group = groups.get(key) ?? { clocking, resets: [] };
    groupsByClocking.set(clocking, groups.set(key, group));
    groupOf.set(item, group);
    if (reset && item.kind === "net") group.resets.push([item, reset]);
  }
  const byGroup = splitStatements(statements, (assignment) => {
    const group = groupOf.get(assignment.target);
    return group ? [[group, assignment]] : [];
  });
  return [...new Set(groupOf.values())]
    .map((group) => ({ ...group, statements: byGroup.get(group) ?? [] }))
    .filter((process) => process.statements.length + process.resets.length > 0);
}

export class ProcessWriter {
  constructor(
    private readonly expressions: ExpressionWriter,
    private readonly nameOf: (target: Source) => string,
    private readonly mixedResets: ReadonlySet<Clocking>,
  ) {}

  write({ clocking, statements, resets }: Process): string[] {
    const clock = `${clocking.edge === "rising" ? "posedge" : "negedge"} ${this.expressions.write(clocking.clock.node, "clock")}`;
    const body = this.block(statements);
    if (!clocking.reset || resets.length === 0) return [`always @(${clock}) begin`, ...indent(body), "end"];
    // Verilator warns of one net that resets both with and without a clock, so the latter use gets its inverse.
    const inverse = this.mixedResets.has(clocking);
    const net = inverse
      ? this.expressions.wire(invert(clocking.reset.node), `${clocking.reset.name}_inverse`)
      : this.expressions.write(clocking.reset.node, "reset");
    const activeLow = clocking.resetActiveLow !== inverse;
    const reset = `${activeLow ? "negedge" : "posedge"} ${net}`;
    const cleared = resets.map(
      ([register, value]) => `${this.nameOf(register)} <= ${this.expressions.write(value, "reset")};`,
    );
    const clearing = [`if (${activeLow ? "!" : ""}${net}) begin`, ...indent(cleared)];
    return clocking.asyncReset
      ? [
          `always @(${clock} or ${reset}) begin`,
          ...indent([...clearing, "end else begin", ...indent(body), "end"]),
          "end",
        ]
      : [`always @(${clock}) begin`, ...indent([...body, ...clearing, "end"]), "end"];
  }

  private block(statements: readonly Statement[]): string[] {
    return statements.flatMap((statement) => {
      if (statement.kind === "branch")
        return statement.subject ? this.cases(statement, statement.subject) : this.chain(statement);
      const { target, address, low, value } = statement;
      const name = this.nameOf(target);
      const place = address
        ? `${name}[${this.expressions.index(address, name)}]`
        : select(name, target.width, low ?? 0, value.width);
      return [`${place} <= ${this.expressions.write(value, name)};`];
    });
  }

  private chain({ arms, otherwise }: Branch): string[] {
    const parts = arms.map(({ condition, body }, index) => ({
      head: `${index > 0 ? "else " : ""}if (${this.expressions.write(condition, "condition")})`,
      body,
    }));
    if (otherwise.length > 0) parts.push({ head: "else", body: otherwise });
    if (parts.every(({ body }) => isOneAssignment(body)))
      return parts.map(({ head, body }) => `${head} ${this.block(body)}`);
    const lines = parts.flatMap(({ head, body }, index) => [
      `${index > 0 ? "end " : ""}${head} begin`,
      ...indent(this.block(body)),
    ]);
    return [...lines, "end"];
  }

  private cases({ arms, otherwise }: Branch, subject: Node): string[] {
    const item = (label: string, body: readonly Statement[]): string[] => {
      if (body.length === 0) return [`${label}: ;`];
      return isOneAssignment(body)
        ? [`${label}: ${this.block(body)}`]
        : [`${label}: begin`, ...indent(this.block(body)), "end"];
    };
    const head = `case (${this.expressions.write(subject, "subject")})`;
    const items = arms.flatMap(({ matches = [], body }) =>
      item(matches.map((match) => this.expressions.write(match, "label")).join(", "), body),
    );
    return [head, ...indent([...items, ...item("default", otherwise)]), "endcase"];
  }
}

function isOneAssignment(body: readonly Statement[]): boolean {
  return body.length === 1 && body[0].kind === "assign";
}
