/** Typed port bindings, with which users write their own benches on `openBench`. */

import { createRequire } from "node:module";
import type { CodeBlockWriter, InterfaceDeclarationStructure } from "ts-morph";
import type { PropertyInfo } from "../hdl/index.js";

// `import` would first scan all of this large CommonJS file for its exports.
const morph: typeof import("ts-morph") = createRequire(import.meta.url)("ts-morph");

export interface BindingPort {
  readonly name: string;
  /** An `inout` is listed among both the inputs and the outputs. */
  readonly direction: "input" | "output" | "inout";
  readonly width: number;
  readonly signed: boolean;
  readonly doc?: string;
}

/** The text of `<top>.bindings.ts`, which belongs beside the `rtl` folder. */
export function bindingsSource(
  top: string,
  ports: readonly BindingPort[],
  checks: readonly PropertyInfo[] = [],
): string {
  const { StructureKind } = morph;
  const project = new morph.Project({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
    manipulationSettings: { indentationText: morph.IndentationText.TwoSpaces },
  });
  const inputs = ports.filter((port) => port.direction !== "output");
  const outputs = ports.filter((port) => port.direction !== "input");

  const values = (name: string, members: readonly BindingPort[]): InterfaceDeclarationStructure => ({
    kind: StructureKind.Interface,
    name,
    isExported: true,
    properties: members.map((port) => ({
      name: key(port),
      type: valueType(port) + (members === inputs && port.direction === "inout" ? ' | "z"' : ""),
      docs: [describe(port)],
    })),
  });
  const binding = (writer: CodeBlockWriter): void => {
    writer.blankLine().writeLine("/** For `openBench(binding)`, from the package `orthoscan`. */");
    writer.write("export const binding: Binding<Inputs, Outputs> = ").inlineBlock(() => {
      writer.writeLine(`top: ${JSON.stringify(top)},`);
      writer.writeLine('rtl: new URL("rtl/", import.meta.url),');
      writeShapes(writer, "inputs", inputs);
      writeShapes(writer, "outputs", outputs);
      if (checks.length > 0) writeChecks(writer, checks);
    });
    writer.write(";");
  };
  const file = project.createSourceFile("bindings.ts", {
    statements: [
      "// Written by `orthoscan generate`, which replaces it on every run.",
      {
        kind: StructureKind.ImportDeclaration,
        isTypeOnly: true,
        namedImports: ["Binding"],
        moduleSpecifier: "orthoscan",
      },
      values("Inputs", inputs),
      values("Outputs", outputs),
      binding,
    ],
  });
  return file.getFullText();
}

function writeShapes(writer: CodeBlockWriter, name: string, ports: readonly BindingPort[]): void {
  writer.write(`${name}: `).inlineBlock(() => {
    for (const port of ports) {
      writer.writeLine(`${key(port)}: { width: ${port.width}, signed: ${port.signed}, type: "${valueType(port)}" },`);
    }
  });
  writer.write(",").newLine();
}

function writeChecks(writer: CodeBlockWriter, checks: readonly PropertyInfo[]): void {
  writer.writeLine("checks: [").indent(() => {
    for (const { kind, name, description, location, holds, clock, edge } of checks) {
      writer.writeLine(`${JSON.stringify({ kind, name, description, location, holds, clock, edge })},`);
    }
  });
  writer.writeLine("],");
}

function key({ name }: BindingPort): string {
  return /^[a-z_][\w$]*$/i.test(name) ? name : JSON.stringify(name);
}

function valueType({ width }: BindingPort): string {
  return width > 32 ? "bigint" : "number";
}

function describe({ doc, width, signed }: BindingPort): string {
  const shape = `${width} ${width === 1 ? "bit" : "bits"}${signed ? ", signed" : ""}`;
  return doc ? `${doc.replace(/\s+/g, " ").replaceAll("*/", "*\\/")} (${shape})` : shape;
}
