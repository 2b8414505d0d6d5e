import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Project, ts } from "ts-morph";
import { expect, test } from "vitest";

const FILE = fileURLToPath(new URL("mistakes.ts", import.meta.url));
const TEXT = readFileSync(FILE, "utf8");

const compilerOptions = { strict: true, target: ts.ScriptTarget.ES2023, module: ts.ModuleKind.NodeNext, types: [] };
const project = new Project({ compilerOptions });
const source = project.addSourceFileAtPath(FILE);

test("the type checker finds all 16 planted mistakes, and nothing else", () => {
  const planted = TEXT.split("\n").flatMap((line, index) => (line.endsWith("// wrong") ? index + 1 : []));
  const found = project.getProgram().getSemanticDiagnostics(source);
  expect(planted).toHaveLength(16);
  expect(found.map((problem) => problem.getLineNumber())).toEqual(planted);
});

test("an editor offers the ports that are left, and no other field", () => {
  const position = TEXT.indexOf("pad }); // wrong", TEXT.indexOf("missing_input"));
  const { entries } = project
    .getLanguageService()
    .compilerObject.getCompletionsAtPosition(source.getFilePath(), position, {});
  expect(entries.map(({ name }) => name).sort()).toEqual(["pad", "parity", "start", "tx"]);
});
