import { append } from "./graph.js";
import type { Arm, Assignment, Branch, Node, Statement } from "./netlist.js";

/** In a longer switch, each group keeps only its own cases: one with a register for each case would be quadratic. */
const MOST_CASES_KEPT = 64;

/** The groups that an assignment belongs to, each with the assignment as that group sees it. */
export type Route<Key> = (assignment: Assignment) => (readonly [Key, Assignment])[];

/** Sorts assignments into groups, each with the conditions around it. Constant conditions are resolved. */
export function splitStatements<Key>(statements: readonly Statement[], route: Route<Key>): Map<Key, Statement[]> {
  const groups = new Map<Key, Statement[]>();
  for (const statement of statements) {
    const routed = statement.kind === "assign" ? route(statement) : splitBranch(statement, route);
    for (const [key, part] of routed) append(groups, key, part);
  }
  return groups;
}

function splitBranch<Key>(branch: Branch, route: Route<Key>): (readonly [Key, Statement])[] {
  const possible = branch.arms.filter(({ condition }) => condition.kind !== "constant" || condition.bits);
  const certain = possible.findIndex(({ condition }) => condition.kind === "constant");
  const arms = certain < 0 ? possible : possible.slice(0, certain);
  const fallbacks = splitStatements(certain < 0 ? branch.otherwise : possible[certain].body, route);
  const bodies = new Map<Key, [arm: number, body: Statement[]][]>();
  for (const [index, arm] of arms.entries()) {
    for (const [key, body] of splitStatements(arm.body, route)) append(bodies, key, [index, body]);
  }
  return [...new Set([...bodies.keys(), ...fallbacks.keys()])].flatMap((key) => {
    const [own, otherwise] = [bodies.get(key) ?? [], fallbacks.get(key) ?? []];
    let kept: Arm[];
    if (otherwise.length === 0 && branch.subject && arms.length > MOST_CASES_KEPT) {
      kept = own.map(([index, body]) => ({ ...arms[index], body }));
    } else {
      const count = otherwise.length > 0 ? arms.length : own[own.length - 1][0] + 1;
      const bodyByArm = new Map(own);
      kept = arms.slice(0, count).map((arm, index) => ({ ...arm, body: bodyByArm.get(index) ?? [] }));
    }
    const exhaustive = branch.exhaustive && certain < 0 && kept.length === arms.length;
    const parts: Statement[] = kept.length > 0 ? [{ ...branch, arms: kept, otherwise, exhaustive }] : otherwise;
    return parts.map((part) => [key, part] as const);
  });
}

export function assignmentsOf(statements: readonly Statement[]): Assignment[] {
  return statements.flatMap((statement) =>
    statement.kind === "assign"
      ? statement
      : assignmentsOf([...statement.arms.flatMap((arm) => arm.body), ...statement.otherwise]),
  );
}

/** Every expression that `statements` evaluate. They are added to `nodes`. */
export function nodesOf(statements: readonly Statement[], nodes: Node[] = []): Node[] {
  for (const statement of statements) {
    if (statement.kind === "assign") {
      if (statement.address) nodes.push(statement.address);
      nodes.push(statement.value);
      continue;
    }
    if (statement.subject) nodes.push(statement.subject);
    else for (const arm of statement.arms) nodes.push(arm.condition);
    for (const arm of statement.arms) nodesOf(arm.body, nodes);
    nodesOf(statement.otherwise, nodes);
  }
  return nodes;
}
