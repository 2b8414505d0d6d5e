/** Each module of a design, flattened, as a graph of gates and registers. */

import { InputError } from "../../config/errors.js";
import { runYosys } from "../../toolchain/yosys.js";
import { type Sources, yosysInput } from "../sources.js";
import { type Bit, cellBits, type JsonCell, type JsonDesign, type JsonModule } from "../yosys-json.js";

/** Larger memories are cut away, and what is read from them is free. */
const MAX_RAM_WORDS = 16;
const MAX_ROM_WORDS = 4096;

/** Kinds of storage that the HDL never makes, but an Extern may hold. */
const UNMODELLED = /^\$(a?dlatch|dffsr|aldff|sr$)/;

export interface Register {
  readonly cell: JsonCell;
  /** The clock's net, negated for a falling edge. */
  readonly clock: number;
}

/** All that some bits depend on. */
export interface Cone {
  readonly gates: ReadonlySet<JsonCell>;
  readonly registers: ReadonlySet<Register>;
  readonly bits: ReadonlySet<Bit>;
}

export class Circuit {
  /** Power-up values. */
  readonly initial = new Map<Bit, string>();
  /** Bits that come from a memory that is cut away or from a vendor's cell. */
  readonly cut = new Set<Bit>();
  readonly lastBit: number;
  private readonly gates = new Map<Bit, JsonCell>();
  private readonly registers = new Map<Bit, Register>();

  constructor(readonly module: JsonModule) {
    let lastBit = 1;
    for (const { bits, attributes } of Object.values(module.netnames)) {
      for (const [index, bit] of bits.entries()) {
        const value = attributes?.init?.at(-1 - index);
        if (value === "0" || value === "1") this.initial.set(bit, value);
        if (typeof bit === "number") lastBit = Math.max(lastBit, bit);
      }
    }
    // The solver would read a Z as 0. A net of its own, which nothing drives, may have either level.
    for (const bits of Object.values(module.cells).flatMap((cell) => Object.values(cell.connections))) {
      for (const [index, bit] of bits.entries()) if (bit === "z") bits[index] = ++lastBit;
    }
    this.lastBit = lastBit;
    for (const cell of Object.values(module.cells)) this.add(cell);
  }

  private add(cell: JsonCell): void {
    const { type, connections, parameters } = cell;
    if (type === "$dff" || type === "$adff") {
      const net = Number(connections.CLK[0]);
      const register = { cell, clock: Number(parameters.CLK_POLARITY) === 1 ? net : -net };
      for (const bit of connections.Q) this.registers.set(bit, register);
    } else if (type === "$mem_v2") for (const bit of connections.RD_DATA) this.cut.add(bit);
    else if (type.startsWith("$")) for (const bit of cellBits(cell, "output")) this.gates.set(bit, cell);
    else for (const bit of Object.values(connections).flat()) this.cut.add(bit);
  }

  net(name: string): Bit | undefined {
    return Object.hasOwn(this.module.netnames, name) ? this.module.netnames[name].bits[0] : undefined;
  }

  /** The shortest name of a 1-bit net. */
  nameOf(bit: Bit): string | undefined {
    const names = Object.entries(this.module.netnames).filter(([, { bits }]) => bits.length === 1 && bits[0] === bit);
    const known = names.map(([name]) => name).filter((name) => !name.startsWith("$"));
    return known.sort((a, b) => a.length - b.length)[0];
  }

  get clockCount(): number {
    return new Set([...this.registers.values()].map(({ clock }) => clock)).size;
  }

  isAsyncReset(bit: Bit | undefined): boolean {
    return [...this.registers.values()].some(({ cell }) => bit !== undefined && cell.connections.ARST?.[0] === bit);
  }

  /** Whether a bit is free only because its driver is left out of the proof. */
  isCut(bit: Bit): boolean {
    const driven = typeof bit !== "number" || this.gates.has(bit) || this.registers.has(bit);
    const isInput = (): boolean =>
      Object.values(this.module.ports).some((port) => port.direction === "input" && port.bits.includes(bit));
    return this.cut.has(bit) && !driven && !isInput();
  }

  /** Goes back from `roots`, through gates and through the registers that `keeps` accepts. The rest are free. */
  cone(roots: readonly Bit[], keeps: (register: Register) => boolean = () => true): Cone {
    const cone = { gates: new Set<JsonCell>(), registers: new Set<Register>(), bits: new Set(roots) };
    for (const bit of cone.bits) {
      const [gate, register] = [this.gates.get(bit), this.registers.get(bit)];
      if (gate && !cone.gates.has(gate)) {
        cone.gates.add(gate);
        for (const input of cellBits(gate, "input")) cone.bits.add(input);
      } else if (register && !cone.registers.has(register) && keeps(register)) {
        cone.registers.add(register);
        const { D, ARST = [] } = register.cell.connections;
        for (const input of [...D, ...ARST]) cone.bits.add(input);
      }
    }
    return cone;
  }

  /** The clocks of the registers that `roots` read directly. */
  clocksRead(roots: readonly Bit[]): Set<number> {
    const bits = [...this.cone(roots, () => false).bits];
    return new Set(bits.flatMap((bit) => this.registers.get(bit)?.clock ?? []));
  }
}

/** By module name. Nothing is optimized, as that would choose values for registers that start unknown. */
export async function readCircuits(design: Sources): Promise<Map<string, Circuit>> {
  const { read, files } = yosysInput(design);
  const script = [
    read,
    // With no top named, this keeps every module, and makes a copy of an Extern for each set of parameters.
    "hierarchy",
    "proc -norom",
    "memory_collect",
    `memory_map t:$mem_v2 r:SIZE<=${MAX_RAM_WORDS} %i`,
    `memory_map t:$mem_v2 r:SIZE<=${MAX_ROM_WORDS} %i r:WR_PORTS=0 %i`,
    "setundef -anyseq",
    "flatten -noscopeinfo",
    "write_json circuits.json",
  ];
  const output = await runYosys({ script: script.join("\n"), files });
  const { modules }: JsonDesign = JSON.parse(output.files["circuits.json"]);
  const odd = Object.keys(modules).find((name) =>
    Object.values(modules[name].cells).some(({ type }) => UNMODELLED.test(type)),
  );
  if (odd !== undefined) {
    throw new InputError(
      `${odd} has a latch, or a register with two asynchronous inputs, which a proof cannot take: leave that Verilog out of \`sources\`.`,
    );
  }
  return new Map(Object.entries(modules).map(([name, module]) => [name, new Circuit(module)]));
}
