import { checkCrossings } from "./checks/crossings.js";
import { findDrivers } from "./checks/drivers.js";
import { checkLoops } from "./checks/loops.js";
import { warnOfOperators } from "./checks/operators.js";
import { joinPads } from "./checks/pads.js";
import { findMixedResets } from "./checks/resets.js";
import { checkIdentifier, checkPortName } from "./core/identifiers.js";
import { HdlError } from "./core/location.js";
import { bodyOf, type Module } from "./core/module.js";
import { type Netlist, pathOf, portsOf, treeOf } from "./core/netlist.js";
import type { Design } from "./design.js";
import { classDoc, comment } from "./emit/comments.js";
import { paragraphs } from "./emit/layout.js";
import { ModuleWriter, type WritingContext, type WrittenModule } from "./emit/module.js";
import { NameTable } from "./emit/names.js";
import { Summary } from "./emit/summary.js";

export interface ElaborateOptions {
  /** The top module's name. Every other module's name starts with it, so two designs can share a project. */
  readonly name?: string;
  /** A comment for the head of every file. */
  readonly header?: string;
  /** Emit assertions and assumptions, as wires. */
  readonly formal?: boolean;
}

/** Checks a circuit and writes its Verilog. The same circuit always gives the same bytes. */
export function elaborate(module: Module, options: ElaborateOptions = {}): Design {
  const root = bodyOf(module);
  if (root.parent) throw new HdlError(`"${pathOf(root)}" is part of another module: construct a new one to elaborate`);
  if (!options.formal) return root.withoutFormal(() => compile(root, options));
  root.buildFormal();
  return compile(root, options);
}

function compile(root: Netlist, { name: top = root.name, header, formal = false }: ElaborateOptions): Design {
  checkIdentifier(top);
  checkPortName(top);
  warnOfOperators(root);
  const drivers = findDrivers(root);
  checkLoops(drivers);
  const pads = joinPads(root, drivers);
  const crossings = checkCrossings(root, drivers);
  const context = { topName: top, formal, drivers, pads, mixedResets: findMixedResets(drivers) };
  const { files, written } = writeModules(root, context, header);
  const summary = new Summary(root, written, context);
  return {
    top,
    files,
    ports: summary.ports(),
    hierarchy: summary.hierarchy(root),
    crossings: summary.crossings(crossings),
    synchronizerStages: summary.synchronizerStages(),
    resets: summary.resets(),
    properties: summary.properties(),
  };
}

/** Children first. Instances whose text comes out the same share a module. */
function writeModules(
  root: Netlist,
  context: WritingContext,
  header?: string,
): { files: Record<string, string>; written: Map<Netlist, WrittenModule> } {
  const top = context.topName;
  const files: Record<string, string> = {};
  const written = new Map<Netlist, WrittenModule>();
  const moduleNames = new NameTable();
  const externs = treeOf(root).filter((module) => module.external);
  for (const name of new Set([top, ...externs.map((extern) => extern.name)])) moduleNames.claim(name);
  const nameByText = new Map<string, string>();
  const notes = new Set<string>();
  const write = (module: Netlist): WrittenModule => {
    if (module.external) return { name: module.name, ports: portsOf(module).filter((port) => port.width > 0) };
    const writer = new ModuleWriter(module, new Map(module.children.map((child) => [child, write(child)])), context);
    const identity = `${module.name} ${writer.text}`;
    const name = module === root ? top : (nameByText.get(identity) ?? moduleNames.claim(`${top}_${module.name}`));
    nameByText.set(identity, name);
    for (const net of module.nets) if (net.sharedNote && writer.verilogNames.has(net)) notes.add(net.sharedNote);
    const about = [classDoc(module), ...(module === root ? [...notes].map((note) => [note]) : [])];
    files[`${name}.v`] ??= fileText(`module ${name} ${writer.text}`, paragraphs(about), header);
    const result = { name, ports: writer.ports, writer };
    written.set(module, result);
    return result;
  };
  const twin = write(root).ports.find((port) => port.name === top);
  if (twin) throw new HdlError(`the top module and one of its ports are both "${top}": rename one`, twin.location);
  return { files, written };
}

function fileText(text: string, about: readonly string[], header?: string): string {
  const head = header === undefined ? [] : [...comment([header]), ""];
  return [...head, "`default_nettype none", "", ...comment(about), text, "", "`default_nettype wire", ""].join("\n");
}
