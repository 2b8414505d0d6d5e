import type { Design, InstanceInfo } from "../../hdl/index.js";
import type { Bit } from "../yosys-json.js";
import type { Circuit } from "./circuit.js";
import type { Claim, Question } from "./model.js";

export interface Proof {
  /** The module in which it was proved. */
  readonly module: string;
  /** The claims that were taken for granted there. */
  readonly needs: readonly string[];
}

/** A reset goes by its name: `rst` or `pix_rst`, and with `_n` after it if it is active low. */
const RESET_PORT = /^(.*_)?rst(_n)?$/;

function hasNamedReset({ ports }: Design): boolean {
  return ports.some(({ name, direction }) => direction === "input" && RESET_PORT.test(name));
}

export function hasReset(design: Design): boolean {
  return hasNamedReset(design) || design.resets.length > 0;
}

/**
 * One module as a proof sees it, with free inputs. Claims go by the paths of their wires. Its own assumptions and
 * resets are given; those of the modules below it are goals, like all assertions.
 */
export class Scope {
  readonly circuit: Circuit;
  readonly claims = new Map<string, Claim>();
  readonly givens: string[] = [];
  readonly proofs = new Map<string, Proof>();

  /** `prefix` is the instance's path below the top, with its last dot. */
  constructor(
    design: Design,
    circuits: ReadonlyMap<string, Circuit>,
    readonly instance: InstanceInfo,
    readonly prefix: string,
  ) {
    this.circuit = circuits.get(instance.module) as Circuit;
    for (const { kind, holds } of design.properties.filter((property) => property.holds.startsWith(prefix))) {
      const path = holds.slice(prefix.length);
      this.claims.set(path, { kind: "high", bit: this.circuit.net(path) as Bit });
      if (kind === "assume" && !path.includes(".")) this.givens.push(path);
    }
    const addResets = ({ module, children }: InstanceInfo, path: string): void => {
      for (const [port, { direction }] of Object.entries(circuits.get(module)?.module.ports ?? {})) {
        if (direction !== "input" || !RESET_PORT.test(port)) continue;
        const [bit, clock] = [port, port.replace(/rst(_n)?$/, "clk")].map((name) => this.circuit.net(path + name));
        const own = circuits.get(module) as Circuit;
        const timing = { clock: own.isAsyncReset(own.net(port)) ? undefined : clock, throughout: prefix === "" };
        // A module on one clock is proved for any number of resets, as a power sequence gives it.
        const once = module === design.top || own.clockCount > 1;
        this.claims.set(path + port, {
          kind: "reset",
          bit: bit as Bit,
          activeLow: port.endsWith("_n"),
          once,
          ...timing,
        });
        if (path === "") this.givens.push(port);
      }
      for (const child of children) addResets(child, `${path}${child.name}.`);
    };
    addResets(instance, "");
    if (prefix === "" && !hasNamedReset(design)) this.addOtherResets(design.resets);
  }

  /** Under another name a reset may be a "clear" that is used at any time, so it is free after the start. */
  private addOtherResets(resets: Design["resets"]): void {
    for (const { port, activeLow } of resets) {
      const bit = this.circuit.net(port) as Bit;
      this.claims.set(port, { kind: "reset", bit, activeLow, once: false, throughout: true });
      this.givens.push(port);
    }
  }

  /** Takes over a child's proofs. Each counts here once what it took for granted is known. */
  inherit(name: string, child: Scope): void {
    for (const [path, { module, needs }] of child.proofs) {
      this.proofs.set(`${name}.${path}`, { module, needs: needs.map((need) => `${name}.${need}`) });
    }
  }

  isKnown(path: string): boolean {
    const key = (of: string): string => JSON.stringify(this.claims.get(of));
    if (this.givens.some((given) => key(given) === key(path))) return true;
    return this.proofs.get(path)?.needs.every((need) => this.isKnown(need)) ?? false;
  }

  /** What is still to be proved. A reset is of interest only where a proof rests on it. */
  get open(): string[] {
    const unknown = [...this.claims.keys()].filter((path) => !this.isKnown(path));
    const needed = new Set(unknown.flatMap((path) => this.proofs.get(path)?.needs ?? []));
    return unknown.filter((path) => this.claims.get(path)?.kind !== "reset" || needed.has(path));
  }

  get resets(): string[] {
    return this.givens.filter((path) => this.claim(path).kind === "reset");
  }

  claim(path: string): Claim {
    return this.claims.get(path) as Claim;
  }

  question(goals: readonly Claim[], clock?: number, givens: readonly string[] = this.givens): Question {
    const lemmas = [...this.proofs.keys()].filter((path) => this.isKnown(path));
    const claimsOf = (paths: readonly string[]): Claim[] => paths.map((path) => this.claim(path));
    return { circuit: this.circuit, goals, givens: claimsOf(givens), lemmas: claimsOf(lemmas), clock };
  }
}
