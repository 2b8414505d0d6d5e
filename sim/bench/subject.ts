/** What a bench tests, whether it is given as a binding, an elaborated design or a module. */

import { fileURLToPath } from "node:url";
import { InputError } from "../../config/errors.js";
import { type Design, type InstanceInfo, Module, type PropertyInfo } from "../../hdl/index.js";
import { formalDesign } from "../../output/circuit.js";
import { moduleHeaders } from "../backends/wrapper.js";
import { readRtlFolder, readVerilogFiles } from "../rtl-folder.js";

export interface BoundPort<Value = number | bigint> {
  readonly width: number;
  readonly signed: boolean;
  readonly type: Value extends bigint ? "bigint" : "number";
}

/** An assertion or an assumption that a bench checks. */
export type Check = Pick<PropertyInfo, "kind" | "name" | "description" | "location" | "holds" | "clock" | "edge">;

/** What `<top>.bindings.ts` exports. A port of up to 32 bits is a number, and a wider one a bigint. */
export interface Binding<Inputs, Outputs> {
  readonly top: string;
  /** The folder of the design's `.v` files. */
  readonly rtl: URL | string;
  /** An inout is among both the inputs and the outputs. */
  readonly inputs: { readonly [Name in keyof Inputs]: BoundPort<Inputs[Name]> };
  readonly outputs: { readonly [Name in keyof Outputs]: BoundPort<Outputs[Name]> };
  /** Only a design that was elaborated with `formal: true` has any. */
  readonly checks?: readonly Check[];
}

export interface SubjectPort extends BoundPort {
  readonly name: string;
  readonly direction: "input" | "output" | "inout";
}

export interface Subject {
  readonly top: string;
  readonly sources: Readonly<Record<string, string>>;
  readonly ports: readonly SubjectPort[];
  readonly checks: readonly Check[];
}

export type Testable = Binding<unknown, unknown> | Design | Module;

export function isBinding(given: Testable): given is Binding<unknown, unknown> {
  return given instanceof Object && !(given instanceof Module) && "rtl" in given;
}

export function subjectOf(given: Testable, sources: readonly (string | URL)[]): Subject {
  const extra = readVerilogFiles(sources);
  if (isBinding(given)) {
    const rtl = readRtlFolder(typeof given.rtl === "string" ? given.rtl : fileURLToPath(given.rtl));
    return { top: given.top, sources: { ...rtl, ...extra }, ports: boundPorts(given), checks: given.checks ?? [] };
  }
  const design = formalDesign(given);
  const all = { ...design.files, ...extra };
  requireModules(design.hierarchy, moduleHeaders(all));
  const ports = design.ports.map((port): SubjectPort => ({ ...port, type: port.width > 32 ? "bigint" : "number" }));
  return { top: design.top, sources: all, ports, checks: design.properties };
}

function boundPorts({ inputs, outputs }: Binding<unknown, unknown>): SubjectPort[] {
  return Object.entries<BoundPort>({ ...inputs, ...outputs }).map(([name, port]) => {
    const [isInput, isOutput] = [inputs, outputs].map((ports) => Object.hasOwn(ports, name));
    return { ...port, name, direction: !isOutput ? "input" : isInput ? "inout" : "output" };
  });
}

function requireModules({ name, module, children }: InstanceInfo, defined: ReadonlyMap<string, unknown>): void {
  if (!defined.has(module)) {
    throw new InputError(
      `The bench has no Verilog for the Extern ${module} (placed as ${name}): add its file to \`sources\`.`,
    );
  }
  for (const child of children) requireModules(child, defined);
}
