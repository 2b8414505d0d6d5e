/** What `elaborate` gives: the Verilog, and what other tools need to know of it. */
import type { CrossingKind } from "./checks/crossings.js";
import type { Direction } from "./core/netlist.js";

export interface PortInfo {
  readonly name: string;
  readonly direction: Direction;
  readonly width: number;
  readonly signed: boolean;
  readonly doc?: string;
  /** Set for an output that can float. */
  readonly tristate?: true;
}

export interface InstanceInfo {
  readonly name: string;
  readonly module: string;
  readonly doc: string;
  readonly memories: readonly { readonly name: string; readonly width: number; readonly depth: number }[];
  /** The instances beside this one whose outputs reach its inputs. */
  readonly readsFrom: readonly string[];
  readonly children: readonly InstanceInfo[];
}

/** Paths are Verilog names below the top, joined with dots. */
export interface CrossingInfo {
  readonly kind: CrossingKind;
  /** A register, a memory, or the top's reset port. */
  readonly from: string;
  readonly to: string;
  /** Whether `from` is a port of the top, and no register. */
  readonly fromPort: boolean;
  readonly fromWidth: number;
  readonly toWidth: number;
  readonly fromClock: string;
  readonly toClock: string;
}

export interface PropertyInfo {
  readonly kind: "assert" | "assume";
  readonly name: string;
  /** Empty for an invariant. */
  readonly description: string;
  readonly module: string;
  /** The path of a wire that is high while the property holds. */
  readonly holds: string;
  /** The path of a wire that is high while the property is put to the test. */
  readonly active: string;
  /** The file and line that make the claim. */
  readonly location: string;
  /** The path of the clock at whose `edge` it is checked. A design with no registers has none. */
  readonly clock?: string;
  readonly edge: "rising" | "falling";
}

export interface Design {
  readonly top: string;
  /** Verilog-2005 by file name, a module a file, children first. */
  readonly files: Readonly<Record<string, string>>;
  readonly ports: readonly PortInfo[];
  readonly hierarchy: InstanceInfo;
  readonly crossings: readonly CrossingInfo[];
  /** Every register that has the ASYNC_REG attribute. */
  readonly synchronizerStages: readonly { readonly path: string; readonly width: number }[];
  /** The inputs that reset registers with no logic on the way but an inverter. */
  readonly resets: readonly { readonly port: string; readonly activeLow: boolean }[];
  /** Empty unless `formal` is set. */
  readonly properties: readonly PropertyInfo[];
}
